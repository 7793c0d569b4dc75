import { fileVersion } from '../files/file-version';
import type { Image, Size } from '../image/image';
import { runTask, type Context } from '../jobs/context';
import { LIMITS } from '../problems/limits';
import { cannotRead, toErrorRecord, VeneerError } from '../problems/problem';
import { drawTextTask } from './draw-text.task';
import type { TextSettings } from './text-settings';

type Drawing = TextSettings & { size: Size };
type Drawn = { image: Image; missing: string[]; replaced: string[] };

async function drawWithFile(context: Context, drawing: Drawing, file: string): Promise<Drawn> {
  if (((await context.files.stat(file))?.size ?? 0) > LIMITS.fontBytes) {
    const message = `it is past the limit of ${LIMITS.fontBytes / 2 ** 20} MB for a font`;
    throw cannotRead(file, new VeneerError('too-large', message));
  }
  const fontBytes = await context.files.read(file);
  try {
    return await runTask(context, drawTextTask, { ...drawing, fontBytes });
  } catch (error) {
    if (toErrorRecord(error).code !== 'unexpected') throw error;
    const message = 'it is damaged, or is no TrueType, OpenType or WOFF font; choose another';
    throw cannotRead(file, new VeneerError('damaged-file', message, { cause: error }));
  }
}

/** The text in white on black, as large as fits. It warns of the characters that its font lacks. */
export async function drawText(context: Context, drawing: Drawing, material?: string): Promise<Image> {
  const { file } = drawing;
  const key = `text:${JSON.stringify([drawing, file && (await fileVersion(context.files, file))])}`;
  const { image, missing, replaced } = await context.cache.obtain(key, () =>
    file ? drawWithFile(context, drawing, file) : runTask(context, drawTextTask, drawing),
  );
  const listed = (characters: string[]): string => characters.slice(0, 8).join(' ');
  const messages = [
    missing.length > 0 && `Veneer's fonts lack ${listed(missing)}; choose a font file that has them.`,
    replaced.length > 0 &&
      `${file} lacks ${listed(replaced)}, which a built-in font supplies; choose another to match.`,
  ];
  for (const message of messages) if (message) context.warn({ code: 'missing-glyph', message, material });
  return image;
}

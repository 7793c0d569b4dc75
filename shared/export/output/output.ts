import { dirname, join } from '../../files/paths';
import type { ImageContent } from '../../image/content';
import type { Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import { VeneerError } from '../../problems/problem';
import { foldedPath } from './file-names';

export interface OutputFile {
  /** Relative to the export folder. */
  path: string;
  bytes: Uint8Array;
  /** What a texture holds, before any compression. */
  texture?: { image: Image; content: ImageContent; storage: string; holds: string[] };
  /** It lies inside another file, and is not written by itself. */
  isEmbedded?: boolean;
}

/** Files whose names are known before any work is done, so that a clash stops the export before it begins. */
export interface ExportOutput {
  paths: string[];
  /** The files that it is made from. */
  inputs: string[];
  /** Hands over the files one at a time, so that each can be freed. `folder` is where they go; a preview has none. */
  produce(context: Context, take: (file: OutputFile) => Promise<void> | void, folder?: string): Promise<void>;
}

export function findClash(paths: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return paths.find((path) => seen.size === seen.add(foldedPath(path)).size);
}

/** Throws unless every file has a place of its own, inside the folder, where no input lies. */
async function checkDestination(
  context: Context,
  folder: string,
  { paths, inputs }: Omit<ExportOutput, 'produce'>,
): Promise<void> {
  const { files } = context;
  const clash = findClash(paths);
  if (clash) {
    throw new VeneerError(
      'name-clash',
      `Cannot write ${join(folder, clash)}: two files would have that name; put {material} and {map} in the preset's pattern, or rename one.`,
    );
  }
  if ((await files.stat(folder))?.kind === 'file') {
    throw new VeneerError('not-a-folder', `Cannot export to ${folder}: it is a file; name a folder.`);
  }
  const realInputs = new Set(
    (await Promise.all(inputs.map((input) => files.realPath(input)))).map(foldedPath),
  );
  const realFolder = join(await files.realPath(folder), '/');
  for (const path of paths.map((each) => join(folder, each))) {
    if (realInputs.has(foldedPath(await files.realPath(path)))) {
      throw new VeneerError(
        'overwrites-input',
        `Cannot write ${path}: it is one of the inputs of this export; choose another folder.`,
      );
    }
    if (!join(await files.realPath(dirname(path)), '/').startsWith(realFolder)) {
      throw new VeneerError(
        'outside-folder',
        `Cannot write ${path}: a link leads it out of ${folder}; remove the link or choose another folder.`,
      );
    }
  }
}

async function holds({ files }: Context, path: string, bytes: Uint8Array): Promise<boolean> {
  const found = await files.read(path).catch(() => undefined);
  return found?.length === bytes.length && found.every((byte, at) => byte === bytes[at]);
}

/** Gives the paths that it wrote. `onWritten` gets each at once, and so also those before a failure. */
export async function writeOutput(
  context: Context,
  folder: string,
  output: ExportOutput,
  onWritten?: (path: string) => void,
): Promise<string[]> {
  await checkDestination(context, folder, output);
  const written: string[] = [];
  async function write({ path, bytes, texture, isEmbedded }: OutputFile): Promise<void> {
    if (isEmbedded) return;
    context.signal.throwIfAborted();
    await context.files.write(join(folder, path), bytes).catch(async (error: unknown) => {
      // Version control keeps a file read-only until it is checked out, and a material's files seldom change.
      if (texture || !(await holds(context, join(folder, path), bytes))) throw error;
    });
    written.push(join(folder, path));
    onWritten?.(join(folder, path));
  }
  await output.produce(context, write, folder);
  return written;
}

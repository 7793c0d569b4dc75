import sharp from 'sharp';
import { Editor, type EditorOptions } from '../../tests/e2e/editor';

/** Opens much sooner than the welcome sample. */
export const EMPTY_PROJECT = 'tests/fixtures/files/empty.veneer';

export async function withEditor(
  options: EditorOptions,
  work: (editor: Editor) => Promise<void>,
): Promise<void> {
  const editor = await Editor.open(options);
  try {
    await work(editor);
  } finally {
    await editor.close();
  }
}

/** Writes docs/pictures/NAME.jpg. */
export async function saveScreenshot(name: string, png: Buffer): Promise<void> {
  await sharp(png).jpeg({ quality: 85, mozjpeg: true }).toFile(`docs/pictures/${name}.jpg`);
}

import sharp from 'sharp';
import { Editor } from '../../tests/e2e/editor';

/** The export dialog, with the painted crate on its way to Godot. */
export async function run(): Promise<void> {
  const editor = await Editor.open({ paths: ['resources/samples/painted-crate/painted-crate.veneer'] });
  try {
    await editor.menu('File', 'Export…');
    const dialog = editor.page.getByRole('dialog');
    await editor.set('Preset', 'godot', dialog);
    await sharp(await dialog.screenshot()).jpeg({ quality: 88, mozjpeg: true }).toFile('docs/pictures/export.jpg');
  } finally {
    await editor.close();
  }
}

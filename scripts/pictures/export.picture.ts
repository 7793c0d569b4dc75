import sharp from 'sharp';
import { Editor } from '../../tests/e2e/editor';
import { saveProp } from './prop';

/** The export dialog, with a brick material on its way to Godot. */
export async function run(): Promise<void> {
  const editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
  try {
    await editor.openFile(await saveProp(editor.folder, 'plane', 'brick'));
    await editor.menu('File', 'Export…');
    const dialog = editor.page.getByRole('dialog');
    await editor.set('Preset', 'godot', dialog);
    await editor.set('Format', 'DDS', dialog);
    await sharp(await dialog.screenshot())
      .jpeg({ quality: 88, mozjpeg: true })
      .toFile('docs/pictures/export.jpg');
  } finally {
    await editor.close();
  }
}

import { saveProp } from './prop';
import { EMPTY_PROJECT, saveScreenshot, withEditor } from './screenshots';

/** The export dialog, with a brick material on its way to Godot. */
export async function run(): Promise<void> {
  await withEditor({ paths: [EMPTY_PROJECT] }, async (editor) => {
    await editor.openFile(await saveProp(editor.folder, 'plane', 'brick'));
    await editor.menu('File', 'Export…');
    const dialog = editor.page.getByRole('dialog');
    await editor.set('Preset', 'godot', dialog);
    await editor.set('Format', 'DDS', dialog);
    await saveScreenshot('export', await dialog.screenshot());
  });
}

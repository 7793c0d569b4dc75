import { join } from 'pathe';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { saveProp } from './prop';
import { EMPTY_PROJECT, saveScreenshot, withEditor } from './screenshots';

const PROPS = [
  ['plane', 'brick'],
  ['cube', 'oak-planks'],
  ['torus', 'hazard-stripes'],
  ['cylinder', 'glazed-tiles'],
] as const;

/** The atlas dialog, with four props. */
export async function run(): Promise<void> {
  await withEditor({ paths: [EMPTY_PROJECT] }, async (editor) => {
    const files = await Promise.all(PROPS.map(([mesh, item]) => saveProp(editor.folder, mesh, item)));
    const path = join(editor.folder, 'props.veneer');
    const atlas = { inputs: files.map((file) => ({ file })) };
    await saveProject(diskFiles, createProject({ mesh: { kind: 'primitive', name: 'plane' }, atlas }), path);
    await editor.openFile(path);
    await editor.menu('Tools', 'Atlas…');
    await editor.settled();
    const dialog = editor.page.getByRole('dialog');
    await dialog.getByText('torus.veneer', { exact: true }).hover();
    await saveScreenshot('atlas', await dialog.screenshot());
  });
}

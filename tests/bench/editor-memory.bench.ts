// The editor's memory in long use: the welcome sample takes 200 edits that each change its textures, and is then
// reopened 20 times. The figure is the proportional set size of all of Chromium's processes, which only Linux
// reports. No garbage collection is forced.
import { Editor } from '../e2e/editor';
import { megabytesOf } from './browser-memory';

export async function run() {
  const started = performance.now();
  const editor = await Editor.open({ width: 960, height: 540 });
  try {
    console.log(
      `Opened in ${((performance.now() - started) / 1000).toFixed(1)} s: ${await megabytesOf(editor)} MB`,
    );
    await editor.menu('Layer', 'Add a fill layer');
    for (let edits = 1; edits <= 200; edits++) {
      await editor.set('Opacity', edits / 250, editor.page.getByRole('tabpanel', { name: 'Layer' }));
      if (edits % 25 === 0) console.log(`After ${edits} edits: ${await megabytesOf(editor)} MB`);
    }
    const { path } = await editor.saveAs('edited.veneer');
    for (let openings = 1; openings <= 20; openings++) {
      await editor.openFile(path);
      if (openings % 5 === 0) console.log(`After ${openings} reopenings: ${await megabytesOf(editor)} MB`);
    }
  } finally {
    await editor.close();
  }
}

// Does the three jobs of docs/walk-throughs.md as that page tells them. `VENEER_WINDOW=1920x1080` changes the window.
import { readdirSync } from 'node:fs';
import { join } from 'pathe';
import { TEST_DATA } from '../../tests/bench/measure';
import type { Editor } from '../../tests/e2e/editor';
import { EMPTY_PROJECT, saveScreenshot, withEditor } from './screenshots';

async function shoot(editor: Editor, name: string): Promise<void> {
  await editor.settled();
  await editor.page.locator('.notice').last().waitFor({ state: 'detached' });
  await saveScreenshot(name, await editor.page.screenshot());
}

async function write(editor: Editor, button: string, name: string): Promise<void> {
  const folder = join(editor.folder, name);
  await editor.button(button, editor.page.getByRole('dialog')).click();
  await editor.choose(folder);
  await editor.page.locator('.chooser-list').waitFor({ state: 'detached' });
  await editor.settled();
  console.log(`${name}: ${readdirSync(folder).join(', ')}`);
}

async function textureSetToGodot(editor: Editor): Promise<void> {
  await editor.menu('File', 'Open a folder of maps…');
  await editor.choose(join(TEST_DATA, 'corpus/texture-sets/ambientcg/Bricks102_1K-JPG'));
  await shoot(editor, 'godot-maps');
  await editor.button('Export…').click();
  await editor.set('Preset', 'godot');
  await shoot(editor, 'godot-export');
  await write(editor, 'Export', 'godot');
}

async function rockToUnreal(editor: Editor): Promise<void> {
  await editor.openFile(join(TEST_DATA, 'reference/rock/rock_low.obj'));
  await editor.button('High-poly', await editor.panel('Bake')).click();
  await editor.choose(join(TEST_DATA, 'reference/rock/rock_high.obj'));
  await editor.button('Bake 3 maps').click();
  await editor.button('Show baked Curvature').waitFor();
  await editor.panel('3D and 2D');
  await shoot(editor, 'unreal-bake');
  await editor.panel('3D');
  await editor.panel('Library');
  for (const name of ['Granite', 'Dirt']) {
    await editor.button(name).dblclick();
    await editor.settled();
  }
  await shoot(editor, 'unreal-material');
  await editor.button('Export…').click();
  await editor.set('Preset', 'unreal');
  await write(editor, 'Export', 'unreal');
}

async function propsToAtlas(editor: Editor): Promise<void> {
  const props = ['polyhaven/wooden_table_02_1k.gltf', 'khronos/Avocado/glTF/Avocado.gltf'].map((path) =>
    join(TEST_DATA, 'corpus/meshes', path),
  );
  await editor.menu('Tools', 'Atlas…');
  await editor.set('Largest side', 2048);
  for (const path of [...props, 'resources/samples/painted-crate/painted-crate.veneer']) {
    await editor.button('Add files…').click();
    await editor.choose(path);
    await editor.page.locator('.chooser-list').waitFor({ state: 'detached' });
  }
  await shoot(editor, 'props-atlas');
  await write(editor, 'Write', 'atlas');
}

export async function run(): Promise<void> {
  const [width, height] = (process.env.VENEER_WINDOW ?? '1280x720').split('x').map(Number);
  await withEditor({ paths: [EMPTY_PROJECT], width, height }, async (editor) => {
    for (const job of [textureSetToGodot, rockToUnreal, propsToAtlas]) await job(editor);
    if (editor.errors.length > 0) throw new Error(editor.errors.join('\n'));
  });
}

import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { projectWithImage } from '../fixtures/project-with-image';
import { Editor } from './editor';

let editor: Editor;
let count = 0;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

const writeColor = (path: string, background: string) =>
  sharp({ create: { width: 4, height: 4, channels: 3, background } }).toFile(path);

/** Opens a small project of its own, whose one layer shows a red image. */
async function openRed() {
  const folder = join(editor.folder, `job-${count++}`);
  const [path, image] = [join(folder, 'red.veneer'), join(folder, 'color.png')];
  mkdirSync(folder);
  await writeColor(image, 'red');
  const project = projectWithImage(image);
  project.mesh = { kind: 'primitive', name: 'plane' };
  Object.assign(project.materials[0], { width: 16, height: 16 });
  await saveProject(diskFiles, project, path);
  await editor.openFile(path);
  return { folder, path, image };
}

const row = (name: string) => editor.page.getByRole('treeitem', { name, exact: true });

const thumbnailColor = () =>
  row('Image')
    .locator('img')
    .evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      const context = new OffscreenCanvas(1, 1).getContext('2d')!;
      context.drawImage(image, -9, -9);
      return [...context.getImageData(0, 0, 1, 1).data];
    });

describe('the layer stack', () => {
  it('adds, renames, duplicates, reorders, hides and deletes, and undoes and redoes it all', async () => {
    await openRed();
    const states = [await editor.layerNames()];
    async function step(action: () => Promise<unknown>, expected: string[]) {
      await action();
      await expect.poll(() => editor.layerNames()).toEqual(expected);
      states.push(expected);
    }
    await step(() => editor.menu('Layer', 'Add a fill layer'), ['Fill', 'Image']);
    await step(() => editor.press('F2').then(() => editor.set('Layer name', '<b>')), ['<b>', 'Image']);
    await step(() => editor.press('Control+d'), ['<b> copy', '<b>', 'Image']);
    await step(() => editor.dragBy(row('Image'), 0, -100), ['Image', '<b> copy', '<b>']);
    await step(() => editor.press('Control+g'), ['Image', 'Group', '<b> copy', '<b>']);
    await step(() => editor.press('Delete'), ['Image', '<b>']);
    await step(() => editor.button('Hide Image').click(), ['Image', '<b>']);
    expect(await row('<b>').textContent()).toContain('<b>');
    const { project } = await editor.saveAs('stack.veneer');
    expect(project.materials[0].layers.map(({ visible }) => visible)).toEqual([true, false]);

    for (const expected of states.toReversed().slice(1)) {
      await editor.page.keyboard.press('Control+z');
      expect(await editor.layerNames()).toEqual(expected);
    }
    for (let left = states.length - 1; left > 0; left--) await editor.page.keyboard.press('Control+Shift+z');
    expect(await editor.page.title()).toBe('stack – Veneer');
  });

  it('lets a number be dragged as one undo step, typed with a comma, and reset', async () => {
    await openRed();
    const panel = await editor.panel('Material');
    const opacity = panel.getByRole('spinbutton', { name: 'Opacity' });
    await editor.dragBy(opacity, -60, 0);
    expect(Number(await opacity.inputValue())).toBeCloseTo(0.67, 1);
    await editor.press('Control+z');
    expect([await opacity.inputValue(), await editor.page.title()]).toEqual(['1', 'red – Veneer']);
    await editor.set('Opacity', '0,25', panel);
    expect(await opacity.inputValue()).toBe('0.25');
    await editor.button('Reset Opacity').click();
    expect(await opacity.inputValue()).toBe('1');
  });
});

it('gives every control of every panel a name, a tooltip and keyboard focus', async () => {
  await openRed();
  const lacking = new Set<string>();
  async function audit() {
    const found = await editor.page
      .locator('button, input, select')
      .evaluateAll((controls: HTMLInputElement[]) =>
        controls
          .filter((control) => control.checkVisibility() && !control.closest('[role=menubar]'))
          .filter((control) => {
            const name = control.ariaLabel || control.textContent || control.labels?.[0]?.textContent;
            // In a list of tabs or layers, the arrow keys move the focus.
            const takesFocus = control.tabIndex >= 0 || control.closest('[role=tablist], [role=tree]');
            return !name || !control.closest('[title]') || !takesFocus;
          })
          .map((control) => control.outerHTML),
      );
    found.forEach((control) => lacking.add(control));
  }
  for (const tab of await editor.page.getByRole('tab').allTextContents()) {
    await editor.page.getByRole('tab', { name: tab, exact: true }).click();
    for (const closed of await editor.page.locator('.section-toggle[aria-expanded=false]').elementHandles()) {
      await closed.dispatchEvent('click');
    }
    await audit();
  }
  await editor.panel('3D');
  for (const dialog of [
    ['File', 'Export…'],
    ['Tools', 'Atlas…'],
    ['Mesh', 'Unwrap…'],
    ['File', 'New…'],
    ['Edit', 'Preferences…'],
  ]) {
    await editor.menu(...dialog);
    await audit();
    await editor.press('Escape');
  }
  expect([...lacking]).toEqual([]);
});

describe('files', () => {
  it('names a file that cannot be read, and keeps the open project', async () => {
    const { folder } = await openRed();
    for (const name of ['broken.veneer', 'broken.glb']) {
      writeFileSync(join(folder, name), '{ nonsense');
      await editor.openFile(join(folder, name));
      expect(await editor.page.getByRole('alert').textContent()).toMatch(
        new RegExp(`^Cannot read .*${name}: \\w`),
      );
      await editor.button('Dismiss').click();
      expect([await editor.page.title(), await editor.layerNames()]).toEqual(['red – Veneer', ['Image']]);
    }
  });

  it('reloads an image that changes on disk, and relinks one that has moved', async () => {
    const { folder, image } = await openRed();
    expect(await thumbnailColor()).toEqual([255, 0, 0, 255]);
    await writeColor(image, 'blue');
    await expect.poll(thumbnailColor).toEqual([0, 0, 255, 255]);

    renameSync(image, join(folder, 'renamed.png'));
    const problems = await editor.panel('Problems');
    await editor.button('Relink…', problems).click();
    await editor.choose(join(folder, 'renamed.png'));
    await problems.getByText('No problems.').waitFor();
    await expect.poll(thumbnailColor).toEqual([0, 0, 255, 255]);
  });

  it('reloads a mesh that changes on disk, and the layers stay', async () => {
    const mesh = join(editor.folder, 'live.obj');
    const text = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3';
    writeFileSync(mesh, text);
    await editor.openFile(mesh);
    await editor.menu('Layer', 'Add a fill layer');
    const layers = await editor.layerNames();
    writeFileSync(mesh, `${text} 4/4`);
    await editor.page.getByText('2 triangles').waitFor();
    expect(await editor.layerNames()).toEqual(layers);
  });

  it('takes a dropped image as a layer, and keeps it with the saved project', async () => {
    const { image } = await openRed();
    const dataTransfer = await editor.page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], 'rock_roughness.png'));
        return transfer;
      },
      [...readFileSync(image)],
    );
    await editor.page.getByRole('tree').dispatchEvent('drop', { dataTransfer });
    await editor.settled();
    const { project } = await editor.saveAs('dropped.veneer');
    const { file } = JSON.parse(JSON.stringify(project.materials[0].layers[1])).channels.roughness.source;
    expect(file).toMatch(/^dropped\.assets\//);
    expect(readFileSync(join(editor.folder, file))).toEqual(readFileSync(image));
  });

  it("asks before it replaces someone else's change", async () => {
    const { path } = await openRed();
    await editor.menu('Layer', 'Add a fill layer');
    copyFileSync('tests/fixtures/files/empty.veneer', path);
    await editor.page.keyboard.press('Control+s');
    await editor.button('Cancel', editor.page.getByRole('dialog', { name: 'The file has changed' })).click();
    expect(readFileSync(path)).toEqual(readFileSync('tests/fixtures/files/empty.veneer'));
    expect(await editor.page.title()).toBe('• red – Veneer');
  });

  it('offers unsaved work after a crash, and remembers the size of a panel', async () => {
    const { path } = await openRed();
    const stack = () => editor.page.getByLabel('Materials and layers').boundingBox();
    await editor.dragBy(editor.page.getByRole('separator', { name: 'Width of the layer stack' }), 60, 0);
    const { width } = (await stack())!;
    expect(width).toBeGreaterThan(300);
    const autosaved = editor.page.waitForResponse('**/api/autosave');
    await editor.menu('Layer', 'Add a fill layer');
    await autosaved;
    await editor.crash();

    await editor.start();
    await editor.button('Recover').click();
    await editor.settled();
    expect(await editor.layerNames()).toEqual(['Fill', 'Image']);
    expect((await stack())!.width).toBeCloseTo(width, -0.5);
    await editor.press('Control+s');
    expect(JSON.parse(readFileSync(path, 'utf8')).materials[0].layers).toHaveLength(2);
  });
});

import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { boltedCube, cube, objOf } from '../fixtures/bake-scenes';
import { veneer } from '../fixtures/cli';
import { Editor } from './editor';

let editor: Editor;
const path = (name: string) => join(editor.folder, name);
const panel = () => editor.page.getByRole('tabpanel', { name: 'Bake', exact: true });
const report = () => panel().getByRole('list', { name: 'Ray check' }).innerText();

/** How many pixels of a view pass the test. */
async function pixels(view: '3D' | '2D', test: (red: number, green: number, blue: number) => boolean) {
  const canvas = editor.page.getByRole('tabpanel', { name: view, exact: true }).locator('canvas').first();
  const data = await sharp(await canvas.screenshot())
    .removeAlpha()
    .raw()
    .toBuffer();
  let count = 0;
  for (let at = 0; at < data.length; at += 3) count += Number(test(data[at], data[at + 1], data[at + 2]));
  return count;
}

const isMarkRed = (red: number, green: number, blue: number) => red > 200 && green < 110 && blue < 110;
const isCageBlue = (red: number, _: number, blue: number) => blue > red + 20;
const isFlatNormal = (red: number, green: number, blue: number) =>
  blue > 245 && Math.abs(red - 128) + Math.abs(green - 128) < 8;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/no-uvs.obj'] });
  writeFileSync(path('low.obj'), objOf({ crate: cube(1.03, { gap: 0.02 }) }));
  writeFileSync(path('high.obj'), boltedCube());
  await veneer('new', path('low.obj'), '-o', path('crate.veneer'), '--size', '256');
});

afterAll(() => editor?.close());

it('offers to unwrap a mesh that has no UVs', async () => {
  await editor.button('Unwrap…', await editor.panel('Bake')).click();
  await editor.button('Unwrap').click();
  await editor.button('Bake 3 maps').waitFor();
});

it('shows the cage, marks missed rays on the mesh, and says what to change', async () => {
  await editor.openFile(path('crate.veneer'));
  await editor.button('High-poly', await editor.panel('Bake')).click();
  await editor.choose(path('high.obj'));
  await expect.poll(report).toContain('The rays find the high-poly');
  await editor.settled();
  expect(await pixels('3D', isMarkRed)).toBe(0);
  const withCage = await pixels('3D', isCageBlue);
  await editor.button('Cage', panel()).click();
  await editor.settled();
  expect(withCage - (await pixels('3D', isCageBlue))).toBeGreaterThan(2000);

  await editor.set('Distance', 0.01, panel().getByRole('region', { name: 'Meshes' }));
  expect(await report()).toContain('raise the ray distance above 0.01');
  expect(await pixels('3D', isMarkRed)).toBeGreaterThan(2000);
  await editor.menu('Edit', /^Undo/);
});

it('shows tiles while it bakes, stays live, and leaves the project alone when canceled', async () => {
  await editor.set('Thickness', true, panel());
  await editor.set('Samples', 16384, panel().getByRole('region', { name: 'Thickness' }));
  await editor.button('Bake 4 maps').click();
  await expect.poll(() => pixels('2D', isFlatNormal)).toBeGreaterThan(50);
  await panel().getByLabel('Thickness', { exact: true }).first().uncheck();
  await editor.button('Cancel', panel()).click();
  await editor.button('Bake 3 maps').waitFor();
  await editor.settled();
  expect(await editor.layerNames()).not.toContain('Baked maps');
});

it('feeds the material as one undo step, with the pixels that the command line bakes', async () => {
  await editor.button('Bake 3 maps').click();
  await editor.button('Show baked Curvature').waitFor();
  await editor.settled();
  expect(await editor.layerNames()).toContain('Baked maps');
  await editor.menu('Edit', /^Undo/);
  expect(await editor.layerNames()).not.toContain('Baked maps');
  await editor.menu('Edit', /^Redo/);

  const saved = await editor.saveAs('baked.veneer');
  const { stdout } = await veneer('bake', saved.path);
  // An asset is named after its content.
  expect(stdout.trim().split('\n')).toEqual(saved.project.bake.results.map(({ file }) => path(file)));
});

it('marks the results stale when the high-poly changes on disk', async () => {
  expect(await panel().getByText('Stale').count()).toBe(0);
  writeFileSync(path('high.obj'), objOf({ crate: cube() }));
  await expect.poll(() => panel().getByText('Stale').count()).toBe(3);
});

it('aligns a high-poly with one click, and pairs and excludes objects by hand', async () => {
  writeFileSync(path('parts.obj'), objOf({ body: cube(100), UCX_body: cube(110), lid: cube(90) }));
  await editor.button('High-poly', panel()).click();
  await editor.choose(path('parts.obj'));
  await expect.poll(report).toContain('is in other units');
  await editor.button('Align', panel()).click();
  await expect.poll(report).toContain('is aligned to the low-poly');

  await editor.button('Objects', panel()).click();
  expect(await panel().getByRole('list', { name: 'High-poly objects' }).innerText()).toContain(
    'Collision hull',
  );
  await editor.set('Partner of body', 'crate', panel());
  await expect.poll(report).toContain('"lid", so it is not baked');
  await editor.set('Bake lid', false, panel());
  await expect.poll(report).not.toContain('"lid"');
  expect((await editor.saveAs('paired.veneer')).project.bake.objects).toEqual([
    { mesh: 'high', name: 'body', partner: 'crate' },
    { mesh: 'high', name: 'lid', excluded: true },
  ]);
  expect(editor.errors).toEqual([]);
});

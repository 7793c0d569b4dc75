import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { tileSetsIn } from '@shared/layers/stack/tile-material';
import { mx, surface, writeMtlx } from '../fixtures/materialx';
import { TWO_TILES, writeFlat, writeQuads } from '../fixtures/udim';
import { Editor } from './editor';

let editor: Editor;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'], width: 1240, height: 720 });
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

test('one tile brings its set, and tile sizes, the switch and a mask of tiles are edited and saved', async () => {
  const { page, folder } = editor;
  await writeFlat(folder, 'skin.1001.png', [255, 0, 0]);
  await writeFlat(folder, 'skin.1002.png', [0, 0, 255]);
  await editor.openFile(writeQuads(folder, TWO_TILES));
  await editor.menu('File', /Add maps/);
  await editor.typeInChooser(join(folder, 'skin.1002.png'));
  await editor.settled();
  await editor.panel('Material');
  await page.getByRole('button', { name: '2 tiles' }).click();
  await editor.set('Size of tile 1002', '128 × 128');
  await page.getByRole('group', { name: 'UV tiles' }).getByRole('button', { name: 'Wrap' }).click();
  await editor.settled();
  expect(await page.getByLabel('Size of tile 1002').count()).toBe(0);
  await editor.press('Control+z');
  await editor.menu('Layer', 'Add a mask', 'Geometry mask');
  await editor.button('1002', page.getByRole('group', { name: 'Tiles of the mask' })).click();
  const { materials } = (await editor.saveAs('tiles.veneer')).project;
  expect(materials).toMatchObject([{ udim: true, tileSizes: [{ tile: 1002, width: 128, height: 128 }] }]);
  expect(materials[0].layers[1].mask?.layers).toMatchObject([{ source: { tiles: [1002] } }]);
  expect(tileSetsIn(materials).map((set) => set.map(({ tile }) => tile))).toEqual([[1001, 1002]]);
});

test('a MaterialX file opens as a graph, and what Veneer lacks is named', async () => {
  await writeFlat(editor.folder, 'mask.png', [128]);
  const body = [
    mx('image', 'mask', 'float', { file: 'mask.png' }),
    mx('mix', 'color', 'color3', { bg: [1, 0, 0], fg: [0, 0, 1], mix: '@mask' }),
    surface({ base_color: '@color', thin_film_thickness: 300 }),
  ];
  await editor.openFile(writeMtlx(editor.folder, body));
  await editor.page
    .getByText(/thin_film_thickness/)
    .first()
    .waitFor();
  const { materials } = (await editor.saveAs('graph.veneer')).project;
  expect(materials[0].layers[1].graph?.nodes.map(({ type }) => type)).toContain('image');
});

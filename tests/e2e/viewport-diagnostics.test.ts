import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { fill, imageOf } from '../fixtures/layers';
import { exampleProject, field, interiorAgreement, PLANE_FILLS_VIEW } from '../fixtures/shading';
import { testData } from '../fixtures/test-data';
import type { Editor } from './editor';
import { pixelAt, readView } from './view-pixels';
import { layersOf, open, openSmallEditor, STUDIO } from './view-scenes';

let editor: Editor;

beforeAll(async () => {
  editor = await openSmallEditor();
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

/** How well the first two of the view's columns agree. */
async function panesAgree(columns: number) {
  const { width, height, data } = await readView(editor);
  const side = Math.ceil(width / columns);
  const paneAt = (left: number) =>
    imageOf({ width: side - 1, height }, 4, 8, (x, y) => [
      ...data.subarray(4 * (y * width + left + x), 4 * (y * width + left + x + 1)),
    ]);
  return interiorAgreement(paneAt(0), paneAt(side));
}

test('affine interpolation differs from the correct one only under perspective', async () => {
  await open(
    editor,
    exampleProject(
      { layers: await layersOf(editor, 'diffuse') },
      { camera: { azimuth: 50, fieldOfView: 70 } },
    ),
  );
  await editor.menu('View', 'Diagnostics', 'Affine beside perspective');
  await editor.set('Show in 3D', 'Diffuse channel');
  expect(await panesAgree(2)).toBeLessThan(0.3);
  await editor.menu('View', 'Camera', 'Orthographic');
  await editor.settled();
  expect(await panesAgree(2)).toBe(1);
});

test('the mip view colors a texture at four texels a pixel as level 2', async () => {
  const side = 4 * (await readView(editor)).height;
  await open(editor, exampleProject({ width: side, height: side }, { camera: PLANE_FILLS_VIEW }));
  await editor.set('Show in 3D', 'Mip level');
  expect(pixelAt(await readView(editor))).toEqual([0xee, 0xd4, 0x45, 255]);
});

describe('the compare view', () => {
  async function meanAngle() {
    return Number(
      /Mean ([\d.]+)°/.exec((await editor.page.getByLabel('Angle between the maps').textContent())!)![1],
    );
  }

  test('shows one look for both spaces, until a twist turns the mesh under the object-space map', async () => {
    await open(editor, exampleProject({ layers: await layersOf(editor, 'normal') }, STUDIO, 'cylinder'));
    await editor.press('n');
    await editor.set('Layout', 'Side by side');
    expect(await meanAngle()).toBeLessThan(0.05);
    expect(await panesAgree(3)).toBeGreaterThan(0.99);
    await editor.set('Twist', 120);
    expect(await meanAngle()).toBeGreaterThan(10);
    expect(await panesAgree(3)).toBeLessThan(0.5);
  });

  test('warns where stacked UVs make object space impossible', async () => {
    const cube = createPrimitive('cube');
    const file = join(editor.folder, 'stacked.obj');
    await saveMesh(testContext(), file, { ...cube, uvs: cube.uvs!.map((value) => Math.abs(2 * value - 1)) });
    await open(editor, exampleProject({}, STUDIO, { kind: 'file', file }));
    await editor.press('n');
    expect(
      await editor.page
        .getByRole('group', { name: 'Compare normal spaces' })
        .getByRole('alert')
        .textContent(),
    ).toMatch(/mirrored|stacked/);
    expect(await meanAngle()).toBeGreaterThan(10);
  });

  test.for(['rock', 'crate'])("finds Blender's two bakes of the %s alike", async (name, context) => {
    const folder = testData(context, `reference/${name}`);
    const layers = [fill({ normal: { source: { kind: 'image', file: join(folder, 'normal.png') } } })];
    const mesh = { kind: 'file', file: join(folder, `${name}_low.obj`) } as const;
    await open(editor, exampleProject({ layers, width: 512, height: 512 }, STUDIO, mesh));
    await editor.press('n');
    await editor.set('Layout', 'Side by side');
    expect(await panesAgree(3)).toBeGreaterThan(0.99);
    await editor.button('Other map').click();
    await editor.choose(join(folder, 'object-normal.png'));
    await editor.settled();
    expect(await meanAngle()).toBeLessThan(0.05);
    expect(await panesAgree(3)).toBeGreaterThan(0.99);
  });

  test('keeps reading the other map in its own space when the material changes to that space', async () => {
    const [tangent, object] = ['tangent', 'object'].map((name) => join(editor.folder, `${name}.png`));
    const mesh = join(editor.folder, 'cylinder.glb');
    await saveMesh(testContext(), mesh, createPrimitive('cylinder'));
    await saveImage(
      testContext(),
      tangent,
      field(128, () => [0.6, 0.45, 0.98]),
      { bits: 16 },
    );
    expect(
      (await veneer('normal', 'convert', tangent, '--mesh', mesh, '--to', 'object', '-o', object)).status,
    ).toBe(0);
    const layers = [fill({ normal: { source: { kind: 'image', file: tangent } } })];
    await open(
      editor,
      exampleProject({ layers, width: 128, height: 128 }, STUDIO, { kind: 'file', file: mesh }),
    );
    await editor.press('n');
    await editor.button('Other map').click();
    await editor.choose(object);
    await editor.settled();
    expect(await meanAngle()).toBeLessThan(0.05);

    await editor.menu('Tools', /^Convert normals/);
    await editor.button('Convert').click();
    await editor.settled();
    expect((await editor.saveAs('converted.veneer')).project.materials[0].normalSpace).toBe('object');
    expect(await meanAngle()).toBeLessThan(0.05);
    await editor.set('Its space', 'Tangent');
    expect(await meanAngle()).toBeGreaterThan(45);
  });
});

import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { withChannels } from '@shared/image/convert';
import { createCache } from '@shared/jobs/cache';
import { createPrimitive } from '@shared/mesh/primitives';
import type { Project } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { COMBINE_MODES } from '@shared/shading/material-settings';
import { renderProject } from '@shared/shading/render-project';
import { diskFiles } from '../../electron/files/disk-files';
import { testContext } from '../fixtures/context';
import { constant, fill, imageOf, largestDifference } from '../fixtures/layers';
import {
  A,
  asBytes,
  byteOf,
  C,
  D,
  EXAMPLE_SCENE,
  exampleProject,
  field,
  gray,
  interiorAgreement,
  PLANE_FILLS_VIEW,
  S,
  type Material,
  type Scene,
} from '../fixtures/shading';
import { testData } from '../fixtures/test-data';
import { Editor } from './editor';
import { canvasOf, countCalls, pixelAt, readView } from './view-pixels';

const wave = (turns: number) => 0.5 + 0.5 * Math.sin(2 * Math.PI * turns);

const TEXELS = {
  diffuse: (u, v) => [0.1 + 0.7 * wave(3 * u), 0.1 + 0.7 * wave(2 * v), 0.3, 0.3 + 0.7 * wave(2 * u + v)],
  gloss: (u, v) => [wave(4 * u), 1, wave(3 * v)],
  alpha: (u, v) => [0.2 + 0.8 * wave(3 * u + 2 * v)],
  bump: (u, v) => [wave(4 * u) * wave(3 * v)],
  normal: (u, v) => [0.35 + 0.3 * wave(3 * v), 0.35 + 0.3 * wave(4 * u), 0.95],
  environment: (u, v) => [0.6 * wave(2 * u - v)],
  lightmap: (u, v) => [wave(2 * u), 0.5, wave(2 * v)],
  roughness: (u) => [0.35 + 0.5 * wave(3 * u)],
  metallic: (_, v) => [wave(2 * v)],
  occlusion: (u, v) => [0.4 + 0.6 * wave(u + v)],
  glow: (u) => [0.2 * wave(u), 0.05, 0],
} satisfies Record<string, (u: number, v: number) => number[]>;

type MapName = keyof typeof TEXELS;

const SEVEN_MAPS: MapName[] = ['diffuse', 'gloss', 'alpha', 'bump', 'normal', 'environment', 'lightmap'];

/** The default lights, shadows and environment, with nothing behind the mesh. */
const STUDIO: Scene = {
  camera: {},
  lights: undefined,
  ambient: undefined,
  environment: {},
  display: { toneMapping: 'soft' },
};

const cache = createCache(2 ** 28);
let editor: Editor;
let opened = 0;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'], width: 960, height: 540 });
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

async function open(project: Project) {
  const path = join(editor.folder, `${++opened}.veneer`);
  await saveProject(diskFiles, project, path);
  await editor.openFile(path);
}

async function layersOf(...names: MapName[]) {
  const feeds = names.map(async (name) => {
    const file = join(editor.folder, `${name}.png`);
    if (!(await diskFiles.stat(file)))
      await saveImage(testContext(), file, field(64, TEXELS[name]), { bits: 16 });
    return [name, { source: { kind: 'image', file } }];
  });
  return [fill(Object.fromEntries(await Promise.all(feeds)))];
}

async function expectAgreement(project: Project) {
  const shown = await readView(editor);
  const drawn = asBytes(await renderProject(testContext({ cache }), project, { size: shown }));
  expect(interiorAgreement(drawn, shown)).toBeGreaterThanOrEqual(0.99);
  return shown;
}

async function expectCenter(linear: number) {
  const pixel = pixelAt(await readView(editor));
  expect(largestDifference(pixel, [...gray(byteOf(linear)), 255]), `${pixel}`).toBeLessThanOrEqual(1);
}

async function drag(
  from: { x: number; y: number },
  right: number,
  down: number,
  button: 'left' | 'right' = 'left',
) {
  const { mouse } = editor.page;
  await mouse.move(from.x, from.y);
  await mouse.down({ button });
  await mouse.move(from.x + right, from.y + down, { steps: 3 });
  await mouse.up({ button });
  await editor.settled();
}

async function middleOf(locator = canvasOf(editor)) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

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

async function loseAndRestoreContext() {
  const loser = await canvasOf(editor).evaluateHandle((canvas: HTMLCanvasElement) =>
    canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
  );
  const message = editor.page.getByText('The graphics driver was reset');
  await loser.evaluate((extension) => extension.loseContext());
  await message.waitFor();
  await loser.evaluate((extension) => extension.restoreContext());
  await message.waitFor({ state: 'detached' });
  await editor.settled();
}

test('the pixels have the values of the worked example, in each combine mode and for each term alone', async () => {
  await open(
    exampleProject({ layers: [fill({ diffuse: constant(gray(C)) })], shading: { blendColor: gray(0.5) } }),
  );
  const material = await editor.panel('Material');
  const expected = {
    Replace: 0.25,
    Modulate: 0.184049,
    Glow: 0.986196,
    Decal: 0.25,
    Blend: 0.677147,
    'Separate specular': 0.361196,
  };
  for (const [mode, value] of Object.entries(expected)) {
    await editor.set('Combine', mode, material);
    await expectCenter(value);
  }
  for (const [shown, value] of Object.entries({
    'Ambient term': A,
    'Diffuse term': D,
    'Specular term': S,
    'Diffuse channel': C,
  })) {
    await editor.set('Show in 3D', shown);
    await expectCenter(value);
  }
  await editor.set('Show in 3D', 'Specular term');
  await editor.set('Model', 'Phong', material);
  await expectCenter(0.04295);
});

describe('the view and the software renderer agree', () => {
  test('in each combine mode, with the seven maps together', async () => {
    const shading = { lightmapMode: 'multiply', blendColor: [0.1, 0.5, 0.9] } satisfies Material['shading'];
    const project = exampleProject({ layers: await layersOf(...SEVEN_MAPS), shading }, STUDIO, 'sphere');
    await open(project);
    const material = await editor.panel('Material');
    for (const [mode, label] of Object.entries(COMBINE_MODES)) {
      await editor.set('Combine', label, material);
      project.materials[0].shading.combine = mode as keyof typeof COMBINE_MODES;
      await expectAgreement(project);
    }
  });

  test.for(SEVEN_MAPS)('on the %s map alone', async (name) => {
    const project = exampleProject({ layers: await layersOf(name) }, STUDIO, 'sphere');
    await open(project);
    const shown = await expectAgreement(project);
    const bare = await renderProject(testContext({ cache }), exampleProject({}, STUDIO, 'sphere'), {
      size: shown,
    });
    expect(interiorAgreement(asBytes(bare), shown)).toBeLessThan(0.8);
  });

  const nearby: Scene['lights'] = [
    {
      id: 'point',
      kind: 'point',
      color: [1, 0.6, 0.3],
      distance: 1.2,
      intensity: 0.2,
      azimuth: 60,
      elevation: 30,
    },
    { id: 'spot', kind: 'spot', color: [0.3, 0.6, 1], distance: 2, intensity: 0.5, azimuth: -30, cone: 35 },
  ];
  const cases: Record<string, [MapName[], Material, Scene]> = {
    'the microfacet model under point and spot lights, before the environment': [
      ['diffuse', 'roughness', 'metallic', 'occlusion', 'glow', 'normal'],
      { shading: { model: 'microfacet' } },
      {
        lights: nearby,
        background: { kind: 'environment' },
        environment: { rotation: 40 },
        display: { toneMapping: 'neutral', tangentFrame: 'per-vertex' },
      },
    ],
    'a displaced cut-out with object-space normals, without gamma correction': [
      ['alpha', 'bump', 'normal'],
      {
        normalSpace: 'object',
        shading: {
          relief: 'displacement',
          displacementTriangles: 20_000,
          alphaMode: 'cutout',
          twoSided: true,
        },
      },
      { display: { gamma: false, toneMapping: 'aces', tangentFrame: 'derivatives' } },
    ],
    'LEAN mapping': [
      ['bump', 'normal'],
      { shading: { lean: true } },
      { display: { toneMapping: 'reinhard', exposure: 1 } },
    ],
    'Gouraud shading with a toon ramp': [['diffuse'], { shading: { lighting: 'vertex', toon: true } }, {}],
    'flat shading': [
      ['diffuse'],
      { shading: { lighting: 'face', model: 'phong' } },
      { background: { kind: 'backdrop' } },
    ],
  };
  test.for(Object.keys(cases))('on %s', async (name) => {
    const [maps, material, scene] = cases[name];
    const project = exampleProject(
      { ...material, layers: await layersOf(...maps) },
      { ...STUDIO, ...scene },
      'torus',
    );
    await open(project);
    await expectAgreement(project);
  });
});

test('wrap modes and a light map on the second UV set show as in the software renderer', async () => {
  const plane = createPrimitive('plane');
  const file = join(editor.folder, 'tiled.glb');
  await saveMesh(testContext(), file, {
    ...plane,
    uvs: plane.uvs!.map((value) => 3 * value - 1),
    uvs2: plane.uvs,
  });
  const sampling = {
    wrapU: 'mirror',
    wrapV: 'border',
    borderColor: [0, 0, 1],
    magnify: 'nearest',
    minify: 'nearest-mip-nearest',
  } satisfies Material['sampling'];
  const material = {
    layers: await layersOf('diffuse', 'lightmap'),
    sampling,
    secondUvChannels: ['lightmap' as const],
  };
  const project = exampleProject(
    material,
    { display: { antialiasing: 'multisample' } },
    { kind: 'file', file },
  );
  await open(project);
  await expectAgreement(project);
});

test('affine interpolation differs from the correct one only under perspective', async () => {
  await open(
    exampleProject({ layers: await layersOf('diffuse') }, { camera: { azimuth: 50, fieldOfView: 70 } }),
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
  await open(exampleProject({ width: side, height: side }, { camera: PLANE_FILLS_VIEW }));
  await editor.set('Show in 3D', 'Mip level');
  expect(pixelAt(await readView(editor))).toEqual([0xee, 0xd4, 0x45, 255]);
});

test('orbiting, panning and zooming are saved but are no edits, and dragging the light is one undo step', async () => {
  await open(exampleProject({ layers: await layersOf('diffuse') }, STUDIO, 'sphere'));
  const programs = await countCalls(editor, 'linkProgram');
  const middle = await middleOf();
  await drag(middle, -50, 25);
  await drag(middle, 20, 0, 'right');
  await editor.page.mouse.wheel(0, -200);
  await editor.settled();
  expect(await editor.page.title()).not.toMatch(/^•/);

  const before = await readView(editor);
  await editor.page.keyboard.down('Shift');
  await drag(middle, 100, 0);
  await editor.page.keyboard.up('Shift');
  expect(interiorAgreement(before, await readView(editor))).toBeLessThan(0.5);
  await editor.press('Control+Z');
  expect(largestDifference(before.data, (await readView(editor)).data)).toBe(0);

  await editor.panel('Scene');
  await drag(await middleOf(editor.button('Move Key')), 0, 25);
  const { camera, lights } = (await editor.saveAs('moved.veneer')).project.scene;
  expect(camera).toMatchObject({
    azimuth: expect.closeTo(45, 3),
    elevation: expect.closeTo(28, 3),
    zoom: expect.closeTo(Math.exp(0.3), 3),
  });
  expect(Math.hypot(...camera.target)).toBeGreaterThan(0.05);
  expect(lights[0].elevation).toBeLessThan(40);
  await editor.press('f');
  expect((await editor.saveAs('framed.veneer')).project.scene.camera).toMatchObject({
    zoom: 1,
    target: [0, 0, 0],
  });

  const opacity = (await editor.panel('Material')).getByLabel('Opacity', { exact: true });
  await opacity.scrollIntoViewIfNeeded();
  await drag(await middleOf(opacity), -40, 0);
  expect(pixelAt(await readView(editor))[3]).toBeLessThan(250);
  expect(await programs()).toBe(0);
});

test('the view rests while nothing changes, comes back after a lost context, and saves what it shows', async () => {
  await open(exampleProject({ layers: await layersOf('diffuse', 'bump') }, STUDIO, 'sphere'));
  const before = await readView(editor);
  const draws = await countCalls(editor, 'drawElements');
  await editor.panel('Scene');
  await editor.settled();
  expect(await draws()).toBe(0);

  await loseAndRestoreContext();
  expect(await draws()).toBeGreaterThan(0);
  expect(largestDifference(before.data, (await readView(editor)).data)).toBe(0);

  await editor.button('Save screenshot').click();
  await editor.choose(join(editor.folder, 'shot.png'));
  await editor.settled();
  const saved = withChannels(await loadImage(testContext(), join(editor.folder, 'shot.png')), 4);
  expect(largestDifference(before.data, saved.data)).toBe(0);
});

test('a stroke, which is sent in tiles, gives the picture that sending the whole texture gives', async () => {
  await open(
    exampleProject(
      { layers: await layersOf('diffuse'), width: 512, height: 512 },
      { camera: { ...EXAMPLE_SCENE.camera, zoom: 0.7 } },
    ),
  );
  const before = await readView(editor);
  await editor.press('b');
  const middle = await middleOf();
  await drag(middle, 20, 5);
  await drag(middle, -15, 20);
  await editor.press('v');
  const painted = await readView(editor);
  expect(largestDifference(before.data, painted.data)).toBeGreaterThan(20);
  await loseAndRestoreContext();
  expect(largestDifference(painted.data, (await readView(editor)).data)).toBeLessThanOrEqual(1);
});

test('glow spreads a halo past the mesh, and scrolling plays until it is paused', async () => {
  const layers = [...(await layersOf('diffuse')), fill({ glow: constant([2, 0, 0]) })];
  await open(
    exampleProject(
      { layers, sampling: { scroll: [0.3, 0] } },
      { background: { kind: 'color', color: gray(0) }, display: { bloom: 1 } },
    ),
  );
  const first = await readView(editor);
  const [near, far] = [0.15, 0.02].map((down) => pixelAt(first, 0.5, down));
  expect(near[0]).toBeGreaterThan(far[0] + 30);
  expect(near[1]).toBe(0);
  await expect.poll(async () => pixelAt(await readView(editor), 0.4)).not.toEqual(pixelAt(first, 0.4));
  await editor.button('Pause the animation').click();
  await editor.settled();
  await editor.set('Glow halo', 0, await editor.panel('Scene'));
  const draws = await countCalls(editor, 'drawElements');
  expect(pixelAt(await readView(editor), 0.5, 0.15)).toEqual([0, 0, 0, 255]);
  await editor.settled();
  expect(await draws()).toBe(0);
});

test('parallax occlusion puts a ridge and its shadow where displacement does', async () => {
  const file = join(editor.folder, 'ridge.png');
  await saveImage(
    testContext(),
    file,
    field(64, (u) => [Math.max(0, 1 - Math.abs(u - 0.5) / 0.08)]),
    { bits: 16 },
  );
  const source = { source: { kind: 'image', file } } as const;
  const scene: Scene = {
    camera: { ...PLANE_FILLS_VIEW, azimuth: -30, zoom: 3.5 },
    lights: [{ id: 'sun', azimuth: 65, elevation: 0 }],
  };
  const projectWith = (relief: 'bump' | 'parallax' | 'displacement') =>
    exampleProject(
      {
        layers: [fill({ bump: source })],
        shading: { relief, bumpHeight: 0.08, displacementTriangles: 40_000 },
      },
      scene,
    );
  await open(projectWith('parallax'));
  const shown = await readView(editor);
  const [displaced, bumped] = await Promise.all(
    (['displacement', 'bump'] as const).map(async (relief) =>
      asBytes(await renderProject(testContext({ cache }), projectWith(relief), { size: shown })),
    ),
  );
  expect(interiorAgreement(displaced, shown)).toBeGreaterThan(0.9);
  expect(interiorAgreement(bumped, shown)).toBeLessThan(0.85);
});

describe('the compare view', () => {
  async function meanAngle() {
    return Number(
      /Mean ([\d.]+)°/.exec((await editor.page.getByLabel('Angle between the maps').textContent())!)![1],
    );
  }

  test('shows one look for both spaces, until a twist turns the mesh under the object-space map', async () => {
    await open(exampleProject({ layers: await layersOf('normal') }, STUDIO, 'cylinder'));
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
    await open(exampleProject({}, STUDIO, { kind: 'file', file }));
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
    await open(exampleProject({ layers, width: 512, height: 512 }, STUDIO, mesh));
    await editor.press('n');
    await editor.set('Layout', 'Side by side');
    expect(await panesAgree(3)).toBeGreaterThan(0.99);
    await editor.button('Other map').click();
    await editor.choose(join(folder, 'object-normal.png'));
    await editor.settled();
    expect(await meanAngle()).toBeLessThan(0.05);
    expect(await panesAgree(3)).toBeGreaterThan(0.99);
  });
});

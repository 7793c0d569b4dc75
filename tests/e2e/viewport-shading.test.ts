import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { COMBINE_MODES } from '@shared/appearance/shading';
import { saveImage } from '@shared/formats/images/save-image';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { createCache } from '@shared/jobs/cache';
import { createPrimitive } from '@shared/mesh/primitives';
import type { Project } from '@shared/project/project';
import { renderProject } from '@shared/render/render-project';
import { testContext } from '../fixtures/context';
import { constant, fill } from '../fixtures/layers';
import {
  A,
  asBytes,
  C,
  D,
  exampleProject,
  field,
  gray,
  interiorAgreement,
  PLANE_FILLS_VIEW,
  S,
  type Material,
  type Scene,
} from '../fixtures/shading';
import type { Editor } from './editor';
import { readView } from './view-pixels';
import {
  expectCenter,
  layersOf,
  open,
  openSmallEditor,
  SEVEN_MAPS,
  STUDIO,
  type MapName,
} from './view-scenes';

const cache = createCache(2 ** 28);
let editor: Editor;

beforeAll(async () => {
  editor = await openSmallEditor();
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

async function expectAgreement(project: Project) {
  const shown = await readView(editor);
  const drawn = asBytes(await renderProject(testContext({ cache }), project, { size: shown }));
  expect(interiorAgreement(drawn, shown)).toBeGreaterThanOrEqual(0.99);
  return shown;
}

test('the pixels have the values of the worked example, in each combine mode and for each term alone', async () => {
  await open(
    editor,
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
    await expectCenter(editor, value);
  }
  for (const [shown, value] of Object.entries({
    'Ambient term': A,
    'Diffuse term': D,
    'Specular term': S,
    'Diffuse channel': C,
  })) {
    await editor.set('Show in 3D', shown);
    await expectCenter(editor, value);
  }
  await editor.set('Show in 3D', 'Specular term');
  await editor.set('Model', 'Phong', material);
  await expectCenter(editor, 0.04295);
});

describe('the view and the software renderer agree', () => {
  test('in each combine mode, with the seven maps together', async () => {
    const shading = { lightmapMode: 'multiply', blendColor: [0.1, 0.5, 0.9] } satisfies Material['shading'];
    const project = exampleProject(
      { layers: await layersOf(editor, ...SEVEN_MAPS), shading },
      STUDIO,
      'sphere',
    );
    await open(editor, project);
    const material = await editor.panel('Material');
    for (const [mode, label] of Object.entries(COMBINE_MODES)) {
      await editor.set('Combine', label, material);
      project.materials[0].shading.combine = mode as keyof typeof COMBINE_MODES;
      await expectAgreement(project);
    }
  });

  test.for(SEVEN_MAPS)('on the %s map alone', async (name) => {
    const project = exampleProject({ layers: await layersOf(editor, name) }, STUDIO, 'sphere');
    await open(editor, project);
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
      { ...material, layers: await layersOf(editor, ...maps) },
      { ...STUDIO, ...scene },
      'torus',
    );
    await open(editor, project);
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
    layers: await layersOf(editor, 'diffuse', 'lightmap'),
    sampling,
    secondUvChannels: ['lightmap' as const],
  };
  const project = exampleProject(
    material,
    { display: { antialiasing: 'multisample' } },
    { kind: 'file', file },
  );
  await open(editor, project);
  await expectAgreement(project);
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
  await open(editor, projectWith('parallax'));
  const shown = await readView(editor);
  const [displaced, bumped] = await Promise.all(
    (['displacement', 'bump'] as const).map(async (relief) =>
      asBytes(await renderProject(testContext({ cache }), projectWith(relief), { size: shown })),
    ),
  );
  expect(interiorAgreement(displaced, shown)).toBeGreaterThan(0.9);
  expect(interiorAgreement(bumped, shown)).toBeLessThan(0.85);
});

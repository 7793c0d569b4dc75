import { loadSplitProject } from '@shared/project/split-tiles';
import { readdirSync, readFileSync } from 'node:fs';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { join } from 'pathe';
// @ts-expect-error three.js's table of the MaterialX 1.39 node definitions has no types.
import registry from 'three/examples/jsm/loaders/materialx/MaterialXNodeInterfaceRegistry.js';
import { expect, it } from 'vitest';
import { CHANNEL_INFO, type Channel } from '@shared/channels/channels';
import { importFiles } from '@shared/import/import-files';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, oneMaterial, waves, writeQuad } from '../../fixtures/export';
import { constant, fill, largestDifference } from '../../fixtures/layers';
import { near } from '../../fixtures/near';
import { udimProject, writeQuads } from '../../fixtures/udim';

const elementsIn = ({ children }: XmlElement) => children.filter((each) => each instanceof XmlElement);

/** Each node must fit one of MaterialX's own definitions, and each connection have its node's type. */
function checkAgainstDefinitions(text: string) {
  const nodes = elementsIn(parseXml(text).root!).filter(({ name }) => name !== 'geominfo');
  const definitions = Object.values<{
    node: string;
    inputs: Record<string, { type: string }>;
    outputs: { out: string };
  }>(registry.nodedefs);
  for (const node of nodes) {
    const inputs = elementsIn(node).map(({ attributes }) => attributes);
    const fits = definitions.some(
      (each) =>
        each.node === node.name &&
        each.outputs.out === node.attributes.type &&
        inputs.every(({ name, type }) => each.inputs[name]?.type === type),
    );
    expect([node.attributes.name, fits]).toEqual([expect.stringMatching(/^[A-Za-z_]\w*$/), true]);
    for (const { nodename, type } of inputs.filter((input) => input.nodename))
      expect(nodes.find(({ attributes }) => attributes.name === nodename)?.attributes.type).toBe(type);
  }
}

async function reopened(project: Project, mesh: string) {
  const [context, folder] = [testContext(), temporaryFolder()];
  await exported(context, project, { preset: 'materialx' }, folder);
  const [document] = readdirSync(folder).filter((name) => name.endsWith('.mtlx'));
  checkAgainstDefinitions(readFileSync(join(folder, document), 'utf8'));
  const again = await importFiles(context, [mesh, folder]);
  expect([...context.warnings, ...again.problems].filter(({ severity }) => severity !== 'note')).toEqual([]);
  const [before, after] = await Promise.all(
    [project, again.project].map((each) =>
      evaluateMaterial(context, materialOnMesh(each, each.materials[0].id), {
        size: { width: 64, height: 64 },
      }),
    ),
  );
  return {
    before,
    after,
    project: again.project,
    material: again.project.materials[0],
    alone: (await importFiles(context, [join(folder, document)])).project,
  };
}

it('reopens with the same channels and shading', async () => {
  const [context, mesh] = [testContext(), join(temporaryFolder(), 'quad.obj')];
  writeQuad(mesh, { side: 2 });
  const channels: Channel[] = [
    ...([
      'diffuse',
      'gloss',
      'roughness',
      'metallic',
      'alpha',
      'normal',
      'glow',
      'occlusion',
      'bump',
      'coat',
    ] as const),
    ...([
      'coatRoughness',
      'coatNormal',
      'sheen',
      'sheenRoughness',
      'transmission',
      'anisotropy',
      'anisotropyAngle',
    ] as const),
  ];
  const kinds = { color: 'color', scalar: 'gray', vector: 'normal' } as const;
  const feeds = await Promise.all(
    channels.map(async (channel, at) => [
      channel,
      await waves(context, kinds[CHANNEL_INFO[channel].kind], at),
    ]),
  );
  const shading = {
    ...({ model: 'microfacet', ior: 1.8, twoSided: true, alphaMode: 'cutout', alphaCutoff: 0.3 } as const),
    ...({ relief: 'displacement', bumpHeight: 0.05, bumpTilts: false } as const),
  };
  const name = '1 "Brass" & <b>';
  const project = oneMaterial(
    [fill(Object.fromEntries(feeds))],
    { name, width: 64, height: 64, shading, sampling: { wrapU: 'mirror' } },
    { mesh: { kind: 'file', file: mesh } },
  );
  const { before, after, material, alone } = await reopened(project, mesh);
  expect(material).toMatchObject({
    shading,
    sampling: { wrapU: 'mirror', wrapV: 'repeat' },
    layers: [{ name }],
  });
  expect(alone.materials[0].name).toBe(name);
  for (const channel of channels)
    expect(largestDifference(before[channel]!.data, after[channel]!.data), channel).toBeLessThan(2 / 255);
});

it('reopens with the same tiling, and with light above white', async () => {
  const [context, mesh] = [testContext(), join(temporaryFolder(), 'quad.obj')];
  writeQuad(mesh);
  const projection = {
    tiling: [3, 2] as [number, number],
    offset: [0.25, 0.5] as [number, number],
  };
  const layers = [
    fill({ diffuse: await waves(context, 'color'), glow: constant([4, 2, 1]) }, { projection }),
  ];
  const project = oneMaterial(
    layers,
    { width: 64, height: 64, shading: { model: 'microfacet' } },
    { mesh: { kind: 'file', file: mesh } },
  );
  const { before, after } = await reopened(project, mesh);
  expect(largestDifference(before.diffuse!.data, after.diffuse!.data)).toBeLessThan(2 / 255);
  expect(largestDifference([4, 2, 1], after.glow!.data.subarray(0, 3))).toBeLessThan(0.02);
});

it('reopens with the turn that the import had put on the UVs', async () => {
  const [context, file] = [testContext(), join(temporaryFolder(), 'quad.obj')];
  writeQuad(file, { uvs: [0, 0, 2, 2] });
  const uvTransforms = [{ slot: 'material', transform: [0.8, -0.3, 0.6, 0.4, 0.2, 0.1] as never }];
  const material = { width: 64, height: 64, shading: { model: 'microfacet' } } as const;
  const project = oneMaterial([fill({ diffuse: await waves(context, 'color') })], material, {
    mesh: { kind: 'file', file, uvTransforms },
  });
  const again = await reopened(project, file);
  const [mesh] = [again.project.mesh].filter((each) => each.kind === 'file');
  expect(mesh.uvTransforms?.[0].transform).toEqual(near(uvTransforms[0].transform));
});

it('reopens with the same UDIM tiles, each with its size and its own values', async () => {
  const [context, mesh] = [
    testContext(),
    writeQuads(temporaryFolder(), [{ uv: [0, 0, 1, 1] }, { uv: [1, 0, 2, 1] }]),
  ];
  const mask = { layers: [{ source: { kind: 'geometry' as const, tiles: [1002] } }] };
  const layers = [
    fill({ diffuse: await waves(context, 'color', 0, 16) }, { projection: { tiling: [1.5, 1] } }),
    fill({ coat: constant(0.8) }, { mask }),
  ];
  const tileSizes = [{ tile: 1002, width: 64, height: 64 }];
  const project = udimProject(mesh, {
    name: 'skin_1001',
    width: 32,
    height: 32,
    shading: { model: 'microfacet' },
    tileSizes,
    layers,
  });
  const [before, after] = await Promise.all(
    [project, (await reopened(project, mesh)).project].map(async (each) => {
      const split = await loadSplitProject(context, each);
      return Promise.all(
        split.materials.map(({ id }) => evaluateMaterial(context, materialOnMesh(split, id))),
      );
    }),
  );
  expect(after.map(({ coat, diffuse }) => [coat!.data[0], diffuse!.width])).toEqual([
    near([0, 32]),
    near([0.8, 64]),
  ]);
  for (const tile of [0, 1])
    expect(largestDifference(before[tile].diffuse!.data, after[tile].diffuse!.data)).toBeLessThan(2 / 255);
});

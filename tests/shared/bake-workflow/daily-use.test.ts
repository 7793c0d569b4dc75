import { writeFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { describe, expect, it } from 'vitest';
import type { BakeSettingsInput } from '@shared/bake/settings/settings';
import { applyBake } from '@shared/bake-workflow/apply-bake';
import { bakeProject } from '@shared/bake-workflow/bake-project';
import { settingsDigest } from '@shared/bake-workflow/digests';
import { staleBakeProblems, staleReasons } from '@shared/bake-workflow/stale-problems';
import type { BakeMapName } from '@shared/channels/baked-maps';
import { loadGeometry } from '@shared/formats/meshes/load-model';
import { writeGlb } from '@shared/formats/meshes/write/write-glb';
import { toFloat } from '@shared/image/convert';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { fillLayerSchema, type LayerInput } from '@shared/layers/stack/layer';
import { obtainBakedMap } from '@shared/project/baked-maps/baked-map';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { parseProject } from '@shared/project/parse-project';
import { createProject } from '@shared/project/project';
import { openProject } from '@shared/project/project-file';
import { box, cube, floor, objOf } from '../../fixtures/bake-scenes';
import { pngOf, worstError } from '../../fixtures/baking';
import { testContext } from '../../fixtures/context';
import { constant, fill } from '../../fixtures/layers';
import { writeFiles, type FileContents } from '../../fixtures/meshes';

/** A floor of the material `a`, under a card of the material `b`. */
function cardProject(bake: BakeSettingsInput, cardLayers: LayerInput[] = [], files: FileContents = {}) {
  const folder = writeFiles({
    'low.obj': objOf({ floor: floor(), card: floor(0.01, 2) }, { floor: 'a', card: 'b' }),
    ...files,
  });
  const materials = ['a', 'b'].map((id) => ({
    id,
    name: id,
    slot: id,
    width: 8,
    height: 8,
    layers: id === 'b' ? cardLayers : [],
  }));
  return {
    folder,
    context: testContext(),
    project: createProject({ mesh: { kind: 'file', file: join(folder, 'low.obj') }, materials, bake }),
  };
}

it('bakes only the chosen materials', async () => {
  const { project, context } = cardProject({ maps: ['ao'], skippedMaterials: ['a'] });
  expect((await bakeProject(context, project)).map(({ material }) => material)).toEqual(['b']);
  project.bake.skippedMaterials.push('b');
  await expect(bakeProject(context, project)).rejects.toThrow(/No material/);
});

it('feeds rounded edges to the normal channel, with no high-poly', async () => {
  const { project, context } = cardProject({ maps: ['normal'], bevel: { enabled: true } });
  applyBake(project, await bakeProject(context, project));
  expect(project.materials[0].layers).toMatchObject([
    { channels: { normal: { source: { map: 'normal' } } } },
  ]);
});

it("lets the project's own alpha open a card, in a quick bake and in a real one", async () => {
  const { project, context } = cardProject({ maps: ['ao'] }, [fill({ alpha: constant(0) })]);
  const occlusionOf = async (of: typeof project) => toFloat(await obtainBakedMap(context, of, 'a', 'ao'));
  expect(worstError(await occlusionOf(project), () => 1)).toBe(0);
  const opaque = structuredClone(project);
  opaque.materials[1].shading.alphaMode = 'opaque';
  expect(worstError(await occlusionOf(opaque), () => 0)).toBeLessThan(0.02);
  applyBake(project, await bakeProject(context, project));
  expect(worstError(await occlusionOf(project), () => 1)).toBe(0);
});

describe('a result goes stale', () => {
  it('when a layer that it read changes, and for no other', async () => {
    const { project, context } = cardProject(
      { maps: ['ao', 'position', 'lightmap'], skippedMaterials: ['b'], lightmap: { samples: 1 } },
      [fill({ alpha: constant(0.5) })],
    );
    applyBake(project, await bakeProject(context, project));
    const add = (channels: Parameters<typeof fill>[0]) =>
      project.materials[1].layers.push(fillLayerSchema.parse(fill(channels)));
    add({ roughness: constant(1) });
    const [card] = project.materials[1].layers;
    project.materials[1].layers[0] = {
      ...(Object.fromEntries(Object.entries(card).reverse()) as typeof card),
      name: 'Renamed',
    };
    expect(await staleReasons(context, project)).toEqual([undefined, undefined, undefined]);
    add({ glow: constant([1, 0, 0]) });
    expect(await staleReasons(context, project)).toEqual([undefined, undefined, 'materials']);
    project.materials[1].layers[0].opacity = 0.5;
    expect(await staleReasons(context, project)).toEqual(['materials', undefined, 'materials']);
    expect(await staleBakeProblems(context, project)).toMatchObject([{ code: 'stale-bake', material: 'a' }]);
  });

  it("when the high-poly's texture changes, but not when it is saved again as it was", async () => {
    const [dark, light] = await Promise.all([pngOf(1, 1, () => [50]), pngOf(2, 2, () => [200])]);
    const files = {
      'high.obj': `mtllib m.mtl\n${objOf({ high: floor(0, 2) })}`,
      'm.mtl': 'newmtl material\nmap_Pr r.png',
      'r.png': dark,
    };
    const { folder, project, context } = cardProject(
      { maps: ['normal', 'roughness'], skippedMaterials: ['b'] },
      [],
      files,
    );
    project.bake.high.file = join(folder, 'high.obj');
    applyBake(project, await bakeProject(context, project));
    writeFileSync(join(folder, 'r.png'), dark);
    expect(await staleReasons(testContext(), project)).toEqual([undefined, undefined]);
    writeFileSync(join(folder, 'r.png'), light);
    expect(await staleReasons(context, project)).toEqual([undefined, 'materials']);
  });
});

describe('a project of format 1', () => {
  it('has no stale bakes', async () => {
    const context = testContext();
    const project = await openProject(
      context.files,
      resolve('tests/fixtures/files/format-1/everything.veneer'),
    );
    expect(await staleReasons(context, project)).toEqual([undefined, undefined, undefined]);
  });

  it('keeps the digest that the release gave the settings of each map', () => {
    const released = {
      normal: 'e55633b9d5a8e7dc',
      height: '6f0eb419c6d20824',
      ao: '6b53d9f4030e1012',
      'bent-normal': 'b5bee4f6b49852ac',
      curvature: '2c1d8d6b0737141e',
      thickness: 'f256619062154b0f',
      id: 'f60ac8680dae38eb',
      position: 'bef1dc8fbfeaf71f',
      lightmap: 'aac2d62f9a2ca12a',
    };
    const painted = { skew: [{ brush: {}, values: { value: 1 }, strokes: [] }] };
    const materials = [{ id: 'm', name: 'm', slot: 'm' }];
    const project = parseProject(
      Buffer.from(
        JSON.stringify({
          version: 1,
          mesh: { kind: 'primitive', name: 'cube' },
          materials,
          bake: { painted },
        }),
      ),
    );
    const digests = Object.keys(released).map((map) => [
      map,
      settingsDigest(project, project.materials[0], map as BakeMapName),
    ]);
    expect(Object.fromEntries(digests)).toEqual(released);
  });

  it('keeps its quick bakes as they were, until they are updated', async () => {
    const folder = writeFiles({ 'm.obj': objOf({ crate: cube(), UCX_crate: cube(1.03) }) });
    const materials = [{ id: 'm', name: 'm', slot: 'material', width: 12, height: 8 }];
    const project = parseProject(
      Buffer.from(
        JSON.stringify({ version: 1, mesh: { kind: 'file', file: join(folder, 'm.obj') }, materials }),
      ),
    );
    const context = testContext();
    expect(worstError(toFloat(await obtainBakedMap(context, project, 'm', 'ao')), () => 0)).toBeLessThan(
      0.02,
    );
    project.bake.quickBakes = 'current';
    expect(worstError(toFloat(await obtainBakedMap(context, project, 'm', 'ao')), () => 1)).toBe(0);
  });
});

describe('on the second UV set', () => {
  /** A floor whose second set is its first one mirrored and without its repeats, with a block over its left half. */
  async function floorProject(repeats: number, bake: BakeSettingsInput) {
    const context = testContext();
    const folder = writeFiles({
      'low.obj': objOf({ floor: floor(0, 1, [0, 0, repeats, repeats]) }),
      'high.obj': objOf({ floor: floor(), block: box([-1, 0, 0.02], [1, 3, 0.01]) }),
    });
    const mesh = await loadGeometry(context, join(folder, 'low.obj'));
    writeFileSync(
      join(folder, 'low.glb'),
      writeGlb({ ...mesh, uvs2: mesh.uvs!.map((value) => 1 - value / repeats) }),
    );
    const project = createProject({
      mesh: { kind: 'file', file: join(folder, 'low.glb') },
      materials: [{ id: 'm', name: 'm', slot: 'material', width: 4, height: 4 }],
      bake: { high: { file: join(folder, 'high.obj') }, rays: { distance: 0.005 }, ...bake },
    });
    applyBake(project, await bakeProject(context, project));
    return { context, project };
  }

  it('goes occlusion, by itself, where the first one tiles', async () => {
    const { context, project } = await floorProject(8, { maps: ['ao'] });
    expect(project.materials[0].secondUvChannels).toEqual(['occlusion']);
    const { occlusion } = await evaluateMaterial(context, materialOnMesh(project, 'm'));
    expect(worstError(occlusion!, ({ x }) => Number(x < 0))).toBeLessThan(0.05);
  });

  it('goes any map that is asked to, and a layer on the first set reads it in its place', async () => {
    const { context, project } = await floorProject(1, {
      maps: ['position'],
      uvSets: { position: 'second' },
    });
    const [first, second] = await Promise.all(
      ([0, 1] as const).map(async (uvSet) =>
        toFloat(await obtainBakedMap(context, project, 'm', 'position', uvSet)),
      ),
    );
    expect(worstError(first, ({ x }) => (x + 2) / 3)).toBeLessThan(1e-4);
    expect(worstError(second, ({ x }) => (2 - x) / 3)).toBeLessThan(1e-4);
  });
});

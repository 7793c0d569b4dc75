import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { planAtlas } from '@shared/atlas/plan-atlas';
import { writeOutput } from '@shared/export/output/output';
import { loadImage } from '@shared/formats/images/load-image';
import { loadGeometry } from '@shared/formats/meshes/load-model';
import { buildMips } from '@shared/image/mips';
import { importFiles } from '@shared/import/import-files';
import type { Context } from '@shared/jobs/context';
import { withTangents } from '@shared/mesh/tangents';
import type { Project } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { atlasSettingsSchema } from '@shared/project/settings/atlas-settings';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { difference, oneMaterial, picture, waves, writeQuad } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { constant, fill, imageOf, imageSource, largestDifference } from '../../fixtures/layers';

const SIZE = { width: 64, height: 64 };

async function atlasOf(context: Context, files: string[], settings: object = {}) {
  const folder = temporaryFolder();
  const atlas = await planAtlas(
    context,
    atlasSettingsSchema.parse({ inputs: files.map((file) => ({ file })), ...settings }),
  );
  const names = (await writeOutput(context, folder, atlas)).map((path) => basename(path));
  return { ...atlas.layout, folder, names };
}

/** Atlases the projects together, and compares each with its mesh as that is read back. */
async function expectSameLook(
  context: Context,
  projects: Record<string, Project>,
  extension: string,
  settings: object = {},
) {
  const files = Object.keys(projects).map((name) => join(context.scratch, `${name}.veneer`));
  for (const [index, project] of Object.values(projects).entries())
    await saveProject(context.files, project, files[index]);
  const atlas = await atlasOf(context, files, settings);
  for (const [name, before] of Object.entries(projects)) {
    const { project: after } = await importFiles(context, [join(atlas.folder, `${name}.${extension}`)]);
    expect(after.materials.map((material) => material.name)).toEqual(['atlas']);
    expect(difference(await picture(context, before), await picture(context, after)).mean, name).toBeLessThan(
      1,
    );
  }
  return atlas;
}

async function texturedQuad(context: Context, name: string, color: number[], textureSide: number, side = 1) {
  const { file } = await imageSource(
    context,
    imageOf({ width: textureSide, height: textureSide }, 3, 8, () => color),
  );
  return writeQuad(join(context.scratch, `${name}.obj`), { side, material: `map_Kd ${basename(file)}` }).file;
}

describe('a model renders the same before and after atlasing', () => {
  it('with all its channels, in valid GLBs whose tangents fit the new UVs', async () => {
    const context = testContext();
    const material = { ...SIZE, shading: { model: 'microfacet', bumpHeight: 0.05 } } as const;
    const maps = {
      diffuse: await waves(context, 'color'),
      normal: await waves(context, 'normal'),
      roughness: await waves(context, 'gray'),
    };
    const projects = {
      torus: oneMaterial([fill(maps)], material, { mesh: { kind: 'primitive', name: 'torus' } }),
      'flat one': oneMaterial([fill({ bump: maps.roughness, metallic: constant(0.5) })], material),
      ball: oneMaterial([fill({ diffuse: constant([0.8, 0.1, 0]) })], material, {
        mesh: { kind: 'primitive', name: 'sphere' },
      }),
    };
    const { folder, names } = await expectSameLook(context, projects, 'glb');
    expect(names).toEqual([
      'atlas_diffuse.png',
      'atlas_normal.png',
      'atlas_orm.png',
      'torus.glb',
      'flat one.glb',
      'ball.glb',
      'atlas.json',
    ]);
    const read = async (uri: string) => readFileSync(join(folder, decodeURIComponent(uri)));
    expect(await gltfErrors(await read('torus.glb'), read)).toEqual([]);
    const mesh = await loadGeometry(context, join(folder, 'torus.glb'));
    const atCorners = ({ indices, tangents }: typeof mesh) =>
      [...indices].flatMap((vertex) => [...tangents!.subarray(4 * vertex, 4 * vertex + 4)]);
    expect(
      largestDifference(atCorners(mesh), atCorners(withTangents({ ...mesh, tangents: undefined }))),
    ).toBeLessThan(0.01);
  });

  it('where the constants and combine modes differ', async () => {
    const context = testContext();
    const layers = [fill({ diffuse: await waves(context, 'color') })];
    const torus = { mesh: { kind: 'primitive', name: 'torus' } } as const;
    const projects = {
      shiny: oneMaterial(layers, { ...SIZE, shading: { exponent: 200, specular: [0.8, 0.8, 0.8] } }, torus),
      dull: oneMaterial(layers, { ...SIZE, shading: { exponent: 5, specular: [0.1, 0.2, 0.1] } }, torus),
      unlit: oneMaterial(layers, { ...SIZE, shading: { combine: 'replace' } }, torus),
    };
    await expectSameLook(context, projects, 'obj');
  });

  it.for([
    { tiling: 'split', wrap: 'repeat', uvs: [0, 0, 8, 1], width: 64 },
    { tiling: 'split', wrap: 'mirror', uvs: [-1.5, -0.3, 2.25, 1.2], width: 128 },
    { tiling: 'rebake', wrap: 'repeat', uvs: [0, 0, 8, 1], width: 512 },
    { tiling: 'auto', wrap: 'clamp', uvs: [-0.25, 0.25, 1, 0.75], width: 80 },
  ] as const)('where UVs tile: $tiling, $wrap', async ({ tiling, wrap, uvs, width }) => {
    const context = testContext();
    const mesh = writeQuad(join(context.scratch, 'quad.obj'), { uvs: [...uvs] });
    const layer = fill({ diffuse: await waves(context, 'color'), normal: await waves(context, 'normal') });
    const floor = oneMaterial([layer], { ...SIZE, sampling: { wrapU: wrap, wrapV: wrap } }, { mesh });
    const { folder, pieces } = await expectSameLook(context, { floor }, 'obj', { tiling, mipLevel: '5' });
    expect(pieces.map(({ rectangle }) => rectangle.width)).toEqual([width]);
    expect(
      (await loadGeometry(context, join(folder, 'floor.obj'))).uvs!.every((value) => value > 0 && value < 1),
    ).toBe(true);
    expect(context.warnings.map(({ code }) => code)).toEqual(wrap === 'clamp' ? [] : ['tiling-uvs']);
  });
});

it.for(['2', '4'])(
  'shows no blue in a red tile beside a blue one at level %s, nor in its blocks',
  async (mipLevel) => {
    const context = testContext();
    const files = [
      await texturedQuad(context, 'blue', [0, 0, 255], 45),
      await texturedQuad(context, 'red', [255, 0, 0], 45),
    ];
    const { folder } = await atlasOf(context, files, { mipLevel });
    const { width, height, data } = (
      await buildMips(context, await loadImage(context, join(folder, 'atlas_diffuse.png')), 'color')
    )[Number(mipLevel)];
    const uvs = [...(await loadGeometry(context, join(folder, 'red.obj'))).uvs!];
    /** All the 4 x 4 blocks that a bilinear read can reach. */
    const reach = (places: number[]) => [
      4 * Math.floor((Math.min(...places) - 0.5) / 4),
      4 * Math.ceil((Math.max(...places) + 0.5) / 4),
    ];
    const [left, right] = reach(uvs.filter((_, at) => at % 2 === 0).map((u) => u * width));
    const [top, bottom] = reach(uvs.filter((_, at) => at % 2 === 1).map((v) => (1 - v) * height));
    const colors = new Set<string>();
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++)
        colors.add(data.subarray(3 * (y * width + x), 3 * (y * width + x + 1)).join());
    expect([...colors]).toEqual(['255,0,0']);
  },
);

it('evens out texel density, also where it has to shrink', async () => {
  const context = testContext();
  const files = [
    await texturedQuad(context, 'small', [9, 9, 9], 64, 1),
    await texturedQuad(context, 'large', [9, 9, 9], 32, 3),
  ];
  const widths = async (settings: object) =>
    (await atlasOf(context, files, settings)).pieces.map(({ rectangle }) => rectangle.width);
  expect(await widths({})).toEqual([64, 192]);
  expect(await widths({ density: 'original' })).toEqual([64, 32]);
  const [small, large] = await widths({ maxSize: 192 });
  expect(large).toBeLessThan(160);
  expect(Math.abs(large - 3 * small)).toBeLessThanOrEqual(3);
});

it('gives a plain color a small swatch, with or without UVs', async () => {
  const context = testContext();
  const wall = writeQuad(join(context.scratch, 'wall.obj'), {
    side: 100,
    uvs: [0, 0, 50, 50],
    material: 'Kd 0 1 0',
  }).file;
  const bare = join(context.scratch, 'bare.obj');
  writeFileSync(bare, 'v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n');
  const { pieces, folder } = await atlasOf(context, [wall, bare], { preset: 'gltf' });
  for (const { rectangle } of pieces)
    expect(Math.max(rectangle.width, rectangle.height)).toBeLessThanOrEqual(4);
  expect((await loadGeometry(context, join(folder, 'wall.glb'))).indices).toHaveLength(6);
  expect(
    await gltfErrors(readFileSync(join(folder, 'bare.glb')), async (uri) => readFileSync(join(folder, uri))),
  ).toEqual([]);
});

it('takes only the part of a texture that the mesh uses', async () => {
  const context = testContext();
  const { source } = await waves(context, 'color');
  const { file } = writeQuad(join(context.scratch, 'part.obj'), {
    uvs: [3.25, 0.5, 3.5, 1],
    material: `map_Kd ${basename(source.file)}`,
  });
  expect((await atlasOf(context, [file])).pieces).toMatchObject([{ rectangle: { width: 16, height: 32 } }]);
});

it('refuses to write a mesh over its original', async () => {
  const context = testContext();
  const atlas = await planAtlas(
    context,
    atlasSettingsSchema.parse({ inputs: [{ file: await texturedQuad(context, 'a', [1, 1, 1], 4) }] }),
  );
  await expect(writeOutput(context, context.scratch, atlas)).rejects.toMatchObject({
    code: 'overwrites-input',
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { bakeSettingsSchema, type BakeSettingsInput } from '@shared/bake/settings/settings';
import { applyBake } from '@shared/bake-workflow/apply-bake';
import { bakeFiles } from '@shared/bake-workflow/bake-files';
import { bakeProject } from '@shared/bake-workflow/bake-project';
import { staleReasons } from '@shared/bake-workflow/stale-problems';
import { findProblems } from '@shared/diagnostics/find-problems';
import { loadImage } from '@shared/formats/images/load-image';
import { convertMaterialNormals } from '@shared/map-tools/convert-material-normals';
import { convertNormalTiles } from '@shared/map-tools/convert-normal-tiles';
import { obtainBakedMap } from '@shared/project/baked-maps/baked-map';
import { loadSplitProject } from '@shared/project/split-tiles';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { fill } from '../../fixtures/layers';
import { quadsObj, TWO_TILES, udimProject, writeFlat, writeQuads, type Quad } from '../../fixtures/udim';

const SIZE = { width: 24, height: 24 };

/** Hills and hollows under both quads. */
function writeHills(folder: string) {
  const [lines, across] = [new Array<string>(), 33];
  for (let at = 0; at < across * 13; at++) {
    const [x, y] = [(at % across) / 10 - 0.1, Math.floor(at / across) / 10 - 0.1];
    lines.push(`v ${x} ${y} ${0.08 * Math.sin(3 * x * x) * Math.cos(7 * y)}`);
    if (at > across && at % across > 0) lines.push(`f -1 -2 ${-across - 2} ${-across - 1}`);
  }
  writeFileSync(join(folder, 'high.obj'), lines.join('\n'));
  return join(folder, 'high.obj');
}

async function bake(low: string, settings: BakeSettingsInput, options = {}) {
  const context = testContext();
  const request = {
    low,
    folder: temporaryFolder(),
    size: SIZE,
    settings: bakeSettingsSchema.parse(settings),
  };
  const { files } = await bakeFiles(context, { ...request, ...options });
  return { files, names: files.map((file) => basename(file)), warnings: context.warnings };
}

async function middleOf(file: string) {
  const { width, height, channels, data } = await loadImage(testContext(), file);
  const at = channels * (width * (height >> 1) + (width >> 1));
  return [...data.subarray(at, at + channels)].map((value) => Math.round((10 * value) / 65535) / 10);
}

/** The second quad is turned to face +X. */
function writeCorner(folder: string) {
  const turned = 'v 2 0 0\nv 2 0 -1\nv 2 1 -1\nv 2 1 0\nvt 1.05 0.2\nvt 1.95 0.2\nvt 1.95 0.8\nvt 1.05 0.8';
  writeFileSync(join(folder, 'corner.obj'), `${quadsObj([TWO_TILES[0]])}${turned}\nf 5/5 6/6 7/7 8/8\n`);
  return join(folder, 'corner.obj');
}

describe('baking UDIM tiles', () => {
  // These UVs are exact in binary, so that moving them by a tile rounds nothing.
  const uvs = [
    [0.125, 0.125, 0.875, 0.875],
    [0.0625, 0.25, 0.9375, 0.75],
  ];
  const quads: Quad[] = [{ uv: uvs[0] }, { uv: uvs[1].map((value, at) => value + 1 - (at % 2)) }];

  it('gives over two tiles what it gives for each alone', async () => {
    const folder = temporaryFolder();
    const settings: BakeSettingsInput = {
      high: { file: writeHills(folder) },
      maps: ['normal', 'ao', 'height'],
      rays: { distance: 0.2 },
      height: { range: 0.1 },
      occlusion: { distance: 0.5, samples: 16 },
    };
    const low = writeQuads(folder, quads);
    const both = await bake(low, settings);
    expect(both.names).toEqual(
      [1001, 1002].flatMap((tile) => ['normal', 'ao', 'height'].map((map) => `mesh_${map}.${tile}.png`)),
    );
    const bytes = both.files.map((file) => readFileSync(file));
    expect(bytes[0]).not.toEqual(bytes[3]);
    for (const index of [0, 1]) {
      const alone = writeQuads(
        folder,
        [{ uv: uvs[index], at: [2 * index, 0, 2 * index + 1, 1] }],
        `${index}.obj`,
      );
      for (const { files } of [
        await bake(alone, settings),
        await bake(low, settings, { tiles: [1001 + index] }),
      ])
        expect(files.map((file) => readFileSync(file))).toEqual(bytes.slice(3 * index, 3 * index + 3));
    }
  });

  it('follows a cage whose faces are in the order of the file', async () => {
    const folder = temporaryFolder();
    const reversed = quads.toReversed();
    const file = join(folder, 'cage.obj');
    writeFileSync(file, quadsObj(reversed).replace(/^(v \S+ \S+) 0$/gm, '$1 0.2'));
    const settings: BakeSettingsInput = {
      high: { file: writeHills(folder) },
      maps: ['height'],
      height: { range: 0.1 },
    };
    const low = writeQuads(folder, reversed);
    const caged = await bake(low, { ...settings, rays: { cage: 'file', file } });
    const plain = await bake(low, { ...settings, rays: { distance: 0.2 } });
    expect(caged.warnings.map(({ code }) => code)).toEqual(['udim-assumed']);
    expect(await Promise.all(caged.files.map(middleOf))).toEqual(
      await Promise.all(plain.files.map(middleOf)),
    );
  });

  it("transfers a high-poly's UDIM textures", async () => {
    const folder = temporaryFolder();
    await writeFlat(folder, 'a.1001.png', [255, 0, 0]);
    await writeFlat(folder, 'a.1002.png', [0, 0, 255]);
    writeFileSync(join(folder, 'h.mtl'), 'newmtl skin\nKd 1 1 1\nmap_Kd a.<UDIM>.png\n');
    const file = writeQuads(folder, TWO_TILES.toReversed(), 'h.obj', 'mtllib h.mtl\nusemtl skin');
    const { files } = await bake(writeQuads(folder, quads), {
      high: { file },
      maps: ['diffuse'],
      rays: { distance: 0.1 },
    });
    expect(await Promise.all(files.map(middleOf))).toEqual([
      [0, 0, 1],
      [1, 0, 0],
    ]);
    const own = await bake(file, { maps: ['diffuse'] });
    expect(await Promise.all(own.files.map(middleOf))).toEqual([
      [1, 0, 0],
      [0, 0, 1],
    ]);
  });

  it('gives the tiles of a material one ID color', async () => {
    const { files } = await bake(writeQuads(temporaryFolder(), quads), { maps: ['id'] });
    expect(await middleOf(files[0])).toEqual(await middleOf(files[1]));
  });

  it('names a tile that does not exist, and warns where it is told to wrap', async () => {
    const low = writeQuads(temporaryFolder(), quads);
    await expect(bake(low, { maps: ['id'] }, { tiles: [1005] })).rejects.toThrow('tiles 1001 and 1002');
    const { names, warnings } = await bake(low, { maps: ['id'] }, { uvTiles: 'wrap' });
    expect([names, warnings.map(({ code }) => code)]).toEqual([['mesh_id.png'], ['uv-tiles']]);
  });

  it("keeps a project's results by tile, in whichever order its parts end", async () => {
    const context = testContext();
    const project = udimProject(writeCorner(temporaryFolder()), {
      tileSizes: [{ tile: 1002, width: 8, height: 8 }],
    });
    project.bake.maps = ['object-normal'];
    const inParts = structuredClone(project);
    applyBake(inParts, await bakeProject(context, project, { tiles: [1002] }));
    expect((await findProblems(context, inParts)).map(({ code }) => code)).toContain('unbaked-tiles');
    applyBake(inParts, await bakeProject(context, project, { tiles: [1001] }));
    applyBake(project, await bakeProject(context, project));
    expect(inParts).toEqual(project);
    expect(await Promise.all(project.bake.results.map(({ file }) => middleOf(file)))).toEqual([
      [0.5, 0.5, 1],
      [1, 0.5, 0.5],
    ]);
    const split = await loadSplitProject(context, project);
    expect((await obtainBakedMap(context, split, split.materials[1].id, 'object-normal')).width).toBe(8);
    expect(await staleReasons(context, project)).toEqual([undefined, undefined]);
    delete project.materials[0].udim;
    expect(await staleReasons(context, project)).toEqual(['settings', 'settings']);
  });
});

describe('converting normals on UDIM tiles', () => {
  const expected = [
    [0.5, 0.5, 1],
    [1, 0.5, 0.5],
  ];
  const conversion = { from: 'per-pixel', to: 'object' } as const;

  it('converts each tile of a material for its own faces', async () => {
    const layers = [fill({ normal: { source: { kind: 'constant', value: [0.5, 0.5, 1] } } })];
    const project = udimProject(writeCorner(temporaryFolder()), { layers });
    const { tiles = [] } = await convertMaterialNormals(testContext(), project, 'skin', conversion);
    expect(await Promise.all(tiles.map(({ file }) => middleOf(file)))).toEqual(expected);
  });

  it('converts the files that a token names, or one of them', async () => {
    const folder = temporaryFolder();
    for (const tile of [1001, 1002]) await writeFlat(folder, `n.${tile}.png`, [128, 128, 255]);
    const options = {
      ...conversion,
      mesh: writeCorner(folder),
      output: join(folder, 'o.png'),
      bits: 16,
    } as const;
    const all = await convertNormalTiles(testContext(), join(folder, 'n.<UDIM>.png'), options);
    expect(all.map((file) => basename(file))).toEqual(['o.1001.png', 'o.1002.png']);
    const one = await convertNormalTiles(testContext(), join(folder, 'n.1002.png'), options);
    expect(await Promise.all([...all, ...one].map(middleOf))).toEqual([...expected, expected[1]]);
  });
});

import { subdivide } from '@shared/shading/subdivide';
import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { encodeText } from '@shared/files/text';
import { parseProject } from '@shared/project/parse-project';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { LayerInput } from '@shared/layers/stack/layer';
import { guessUvLayout } from '@shared/mesh/guess-uv-layout';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { pathsOf } from '@shared/project/project-paths';
import { loadSplitProject, loadTileLayout } from '@shared/project/split-tiles';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { constant, fill, largestDifference } from '../../fixtures/layers';
import { line, paintLayer, pass } from '../../fixtures/paint';
import { TWO_TILES, udimProject, writeFlat, writeQuads, type Quad } from '../../fixtures/udim';

const fileOf = (quads: Quad[]) => writeQuads(temporaryFolder(), quads);

async function metallicOfTiles(project: Project) {
  const context = testContext();
  const split = await loadSplitProject(context, project);
  const images = [];
  for (const { id } of split.materials)
    images.push((await evaluateMaterial(context, materialOnMesh(split, id))).metallic!);
  return images;
}

describe('the layout of UVs', () => {
  const first = { uv: [0.1, 0.1, 0.9, 0.9] };
  it.each<[string, string, Quad[]]>([
    ['one tile', 'single', [first]],
    ['one tile that is not the first', 'single', [{ uv: [1.1, 0.1, 1.9, 0.9] }]],
    ['an overhang', 'single', [{ uv: [0, 0, 1.15, 1] }]],
    ['different islands', 'udim', TWO_TILES],
    ['different islands, one of which strays', 'udim', [first, { uv: [1.2, 0.2, 2.1, 0.8] }]],
    ['a copy one tile aside', 'copies', [first, { uv: [1.1, 0.1, 1.9, 0.9] }]],
    ['a mirrored copy to the left', 'copies', [first, { uv: [-0.1, 0.1, -0.9, 0.9] }]],
    ['a face that repeats', 'tiling', [{ uv: [0, 0, 4, 4] }]],
    ['islands at negative UVs', 'tiling', [first, { uv: [-0.95, 0.2, -0.05, 0.8] }]],
    [
      'faces that repeat and end on the borders',
      'tiling',
      [0, 1, 2].map((u) => ({ uv: [u, 0, u + 1, 1], at: [u, 0, u + 1, 1] })),
    ],
  ])('takes %s as %s', async (_, expected, quads) => {
    const mesh = await loadMesh(testContext(), { kind: 'file', file: fileOf(quads) });
    expect(guessUvLayout(mesh, [0])).toBe(expected);
  });
});

describe('a split project', () => {
  it('numbers tiles 1001 + u + 10 v, each with its own size', async () => {
    const file = fileOf([...TWO_TILES, { uv: [9, 2, 10, 3] }]);
    const project = udimProject(file, { tileSizes: [{ tile: 1002, width: 32, height: 8 }] });
    const { materials } = await loadSplitProject(testContext(), project);
    expect(materials.map(({ tileOf, width, height }) => [tileOf?.tile, width, height])).toEqual([
      [1001, 16, 16],
      [1002, 32, 8],
      [1030, 16, 16],
    ]);
  });

  it('leaves a material that wraps as it is', async () => {
    const project = udimProject(fileOf(TWO_TILES), { udim: undefined });
    expect(await loadSplitProject(testContext(), project)).toBe(project);
  });

  it('cuts a face along the borders, and keeps the UV of each point', async () => {
    const context = testContext();
    const project = udimProject(fileOf([{ uv: [0.5, 0.5, 2.5, 1.5], at: [0.5, 0.5, 2.5, 1.5] }]));
    const { positions, uvs, indices, parts } = await loadMesh(
      context,
      (await loadSplitProject(context, project)).mesh,
    );
    const areas = parts.map(({ udim, firstTriangle, triangleCount }) => {
      const origin = [(udim!.tile - 1001) % 10, Math.floor((udim!.tile - 1001) / 10)];
      let area = 0;
      for (let at = 3 * firstTriangle; at < 3 * (firstTriangle + triangleCount); at += 3) {
        const [a, b, c] = [...indices.subarray(at, at + 3)].map((vertex) => {
          const uv = [uvs![2 * vertex], uvs![2 * vertex + 1]];
          for (const axis of [0, 1])
            expect(uv[axis] + origin[axis]).toBeCloseTo(positions[3 * vertex + axis]);
          return uv;
        });
        area += ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
      }
      return `${udim!.tile}: ${area.toFixed(2)}`;
    });
    expect(areas.join()).toBe('1001: 0.25,1002: 0.50,1003: 0.25,1011: 0.25,1012: 0.50,1013: 0.25');
  });

  it('makes no tile of a slight overhang, and counts it', async () => {
    const project = udimProject(fileOf([TWO_TILES[0], { uv: [1.1, 0.1, 1.9, 1.01] }]));
    const { skin } = await loadTileLayout(testContext(), project);
    expect(skin).toMatchObject({ tiles: [1001, 1002], strays: { count: 2, tiles: [1002] }, outside: 0 });
  });

  it('displaces the border between two tiles, each side by its own UVs', async () => {
    const [context, at] = [testContext(), [0, 0, 2, 1]];
    const { mesh } = await loadSplitProject(context, udimProject(fileOf([{ uv: at, at }])));
    const { offsets, heightUvs, uvs } = subdivide(await loadMesh(context, mesh), 64, 'uvs');
    expect(
      largestDifference(
        offsets,
        offsets.map((_, index) => Number(index % 3 === 2)),
      ),
    ).toBeLessThan(1e-6);
    expect(heightUvs).toEqual(uvs);
  });

  it('refuses more tiles than the limit', async () => {
    const project = udimProject(fileOf([{ uv: [0, 0, 10, 90] }]));
    await expect(loadSplitProject(testContext(), project)).rejects.toThrow('limit of 256 UDIM tiles');
  });

  it("reads only a tile's own image, and nothing where the set has none", async () => {
    const folder = temporaryFolder();
    const tiles = [
      { tile: 1001, file: await writeFlat(folder, 'a.1001.png', [51, 51, 51]) },
      { tile: 1003, file: await writeFlat(folder, 'a.1003.png', [204, 204, 204]) },
    ];
    const project = udimProject(fileOf([...TWO_TILES, { uv: [2, 0, 3, 1] }]), {
      layers: [
        fill({ metallic: constant(0.5) }),
        fill({ metallic: { source: { kind: 'image', file: tiles[0].file, tiles } } }),
      ],
    });
    const images = await metallicOfTiles(project);
    expect(images.map(({ data }) => data[0].toFixed(2))).toEqual(['0.20', '0.50', '0.80']);
    const { materials } = await loadSplitProject(testContext(), project);
    expect(materials.map(pathsOf)).toEqual([[tiles[0].file], [], [tiles[1].file]]);
  });

  it('lets a geometry mask choose tiles', async () => {
    const mask = { layers: [{ source: { kind: 'geometry' as const, tiles: [1002] } }] };
    const project = udimProject(fileOf(TWO_TILES), { layers: [fill({ metallic: constant(1) }, { mask })] });
    expect((await metallicOfTiles(project)).map(({ data }) => data[0])).toEqual([0, 1]);
  });

  const generator = (type: string, more = {}) =>
    ({ source: { kind: 'generator', generator: { type, ...more } } }) as never;
  it.each<[string, LayerInput]>([
    ['a solid pattern', fill({ metallic: generator('marble') })],
    ['a projected pattern', fill({ metallic: generator('clouds') }, { projection: { mode: 'planar' } })],
    ['a stroke', paintLayer([pass([line([-0.3, -0.1], [0.3, 0.1])], { size: 0.15 })])],
    ['a decal', fill({ metallic: constant(1) }, { projection: { mode: 'decal', size: [0.3, 0.2] } })],
  ])('runs %s across two tiles as across one texture', async (_, layer) => {
    const at = [0, 0, 2, 1];
    const tiles = await metallicOfTiles(udimProject(fileOf([{ uv: at, at }]), { layers: [layer] }));
    const [whole] = await metallicOfTiles(
      udimProject(fileOf([{ uv: [0, 0, 1, 1], at }]), { udim: false, width: 32, layers: [layer] }),
    );
    const joined = whole.data.map((_, at) => tiles[(at >> 4) & 1].data[16 * (at >> 5) + (at & 15)]);
    expect(Math.max(...whole.data) - Math.min(...whole.data)).toBeGreaterThan(0.2);
    expect(largestDifference(joined, whole.data)).toBeLessThan(1e-3);
  });

  it('goes on with a turned pattern in UV space from one tile to the next', async () => {
    const at = [0, 0, 2, 1];
    const projection = { tiling: [1.3, 1.3] as [number, number], rotation: 25 };
    const layers = [fill({ metallic: generator('clouds') }, { projection })];
    const [left, right] = await metallicOfTiles(
      udimProject(fileOf([{ uv: at, at }]), { width: 128, height: 128, layers }),
    );
    const stepBetween = (a: Float32Array, x: number, b: Float32Array, next: number) =>
      Math.max(...Array.from({ length: 128 }, (_, y) => Math.abs(a[128 * y + x] - b[128 * y + next])));
    expect(stepBetween(left.data, 127, right.data, 0)).toBeLessThan(
      stepBetween(left.data, 127, left.data, 0) / 3,
    );
  });

  it('wears the edge between two tiles on both sides, as in one texture', async () => {
    const folder = temporaryFolder();
    const corner = (name: string, [a, b, c]: number[]) => {
      const uvs = [`${a} 0`, `${b} 0`, `${b} 1`, `${a} 1`, `${c} 0`, `${c} 1`]
        .map((uv) => `vt ${uv}`)
        .join('\n');
      const positions = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 1 0 -1\nv 1 1 -1';
      writeFileSync(join(folder, name), `${positions}\n${uvs}\nf 1/1 2/2 3/3 4/4\nf 2/2 5/5 6/6 3/3\n`);
      return join(folder, name);
    };
    const settings = {
      width: 64,
      height: 64,
      layers: [fill({ metallic: generator('edge-wear', { width: 0.04, amount: 0.8 }) })],
    };
    const tiles = await metallicOfTiles(udimProject(corner('tiles.obj', [0, 1, 2]), settings));
    const [whole] = await metallicOfTiles(
      udimProject(corner('whole.obj', [0, 0.5, 1]), { ...settings, udim: false, width: 128 }),
    );
    const beside = (read: (y: number) => number) => Float32Array.from({ length: 64 }, (_, y) => read(y));
    for (const [tile, x] of [
      [0, 63],
      [1, 0],
    ]) {
      const expected = beside((y) => whole.data[128 * y + 64 * tile + x]);
      expect(Math.max(...expected)).toBeGreaterThan(0.3);
      expect(
        largestDifference(
          beside((y) => tiles[tile].data[64 * y + x]),
          expected,
        ),
      ).toBeLessThan(0.05);
    }
  });

  it.each([1, 2])('is not made of a project of format %i, which keeps wrapping', async (version) => {
    const mesh = { kind: 'file', file: fileOf(TWO_TILES) };
    const written = { version, mesh, materials: [{ id: 'm', name: 'm', slot: 'material' }] };
    const project = parseProject(encodeText(JSON.stringify(written)));
    expect(await loadSplitProject(testContext(), project)).toBe(project);
  });
});

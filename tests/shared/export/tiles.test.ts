import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { planExport, type ExportRequest } from '@shared/export/export-project';
import { writeOutput } from '@shared/export/output/output';
import { layOutTiles } from '@shared/export/tiles/tile-atlas';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { plainLibrary } from '@shared/formats/meshes/write/glb-library';
import { writeGlb } from '@shared/formats/meshes/write/write-glb';
import { openOrImport } from '@shared/import/open-or-import';
import { layerSchema } from '@shared/layers/stack/layer';
import type { Problem } from '@shared/problems/problem';
import { createProject, type Project, type ProjectInput } from '@shared/project/project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { difference, exported, picture } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { constant, fill, imageOf, imageSource } from '../../fixtures/layers';
import { TILE_COLORS, tiledProject } from '../../fixtures/tiled-project';

const ownPreset = (pattern: string) => ({
  preset: 'own',
  presets: [{ name: 'own', pattern, maps: [{ name: 'color', channels: ['diffuse'] }] }],
});

describe('numbered files', () => {
  it('hold each tile at its own size', async () => {
    const project = await tiledProject(temporaryFolder(), {
      tileSizes: [{ tile: 1002, width: 8, height: 8 }],
    });
    const { names, pixels } = await exported(testContext(), project);
    const tiles = Object.keys(TILE_COLORS);
    expect(names).toEqual(
      ['bump', 'diffuse', 'roughness'].flatMap((map) => tiles.map((tile) => `skin_${map}.${tile}.png`)),
    );
    for (const [tile, color] of Object.entries(TILE_COLORS)) {
      const { width, at } = await pixels(`skin_diffuse.${tile}.png`);
      expect([width, at(4, 4)]).toEqual([tile === '1002' ? 8 : 32, color]);
    }
  });

  it.each([
    ['files', ['skin-1001-color.png', 'skin-1002-color.png', 'skin-1011-color.png']],
    ['materials', ['p.glb', 'skin-1001-color.png', 'skin-1002-color.png', 'skin-1011-color.png']],
    ['atlas', ['p.glb', 'skin-1001-color.png']],
  ] as const)('take their place in a pattern from {udim}, as %s', async (tiles, wanted) => {
    const settings = { ...ownPreset('{material}-{udim}-{map}'), tiles };
    expect((await exported(testContext(), await tiledProject(temporaryFolder()), settings)).names).toEqual(
      wanted,
    );
  });

  it('are refused for a target that cannot read them', async () => {
    const exporting = exported(testContext(), await tiledProject(temporaryFolder()), {
      preset: 'godot',
      tiles: 'files',
    });
    await expect(exporting).rejects.toThrow('Godot has no UDIM tiles');
  });
});

describe('a target without UDIMs', () => {
  async function asGlb(project: Project) {
    const file = join(temporaryFolder(), 'mesh.glb');
    const mesh = await loadMesh(testContext(), project.mesh);
    writeFileSync(
      file,
      writeGlb(mesh, plainLibrary(mesh.slots), () => false),
    );
    return { ...project, mesh: { kind: 'file', file } } as Project;
  }

  it.each([
    ['obj', 'gltf', 'materials', ['skin_1001', 'skin_1002', 'skin_1011']],
    ['glb', 'gltf', 'materials', ['skin_1001', 'skin_1002', 'skin_1011']],
    ['obj', 'gltf', 'atlas', ['skin']],
    ['glb', 'gltf', 'atlas', ['skin']],
    ['obj', 'obj', 'atlas', ['skin']],
  ] as const)('shows the same from an %s through %s with %s', async (source, preset, tiles, names) => {
    const context = testContext();
    const made = await tiledProject(temporaryFolder(), {
      tileSizes: [{ tile: 1002, width: 48, height: 48 }],
    });
    if (preset === 'obj') made.materials[0].shading.model = 'blinn-phong';
    const project = source === 'glb' ? await asGlb(made) : made;
    const { folder } = await exported(context, project, { preset, tiles });
    const file = join(folder, preset === 'obj' ? 'p.obj' : 'p.glb');
    if (preset === 'gltf') expect(await gltfErrors(readFileSync(file))).toEqual([]);
    const opened = await openOrImport(context, [file]);
    expect(opened.materials.map(({ name }) => name)).toEqual(names);
    const [before, after] = [
      await picture(context, project),
      await picture(context, { ...opened, scene: project.scene }),
    ];
    expect(difference(before, after).mean).toBeLessThan(1);
  });

  it('gets the mesh whose materials are the tiles, and is told so', async () => {
    const problems: Problem[] = [];
    const context = testContext({ warn: (problem) => void problems.push(problem) });
    const { names, folder } = await exported(context, await tiledProject(temporaryFolder()), {
      preset: 'godot',
    });
    const tiles = ['skin_1001', 'skin_1002', 'skin_1011'];
    expect(names.filter((name) => !name.endsWith('.png'))).toEqual([
      'p.glb',
      ...tiles.map((name) => `${name}.tres`),
    ]);
    expect((await loadMesh(context, { kind: 'file', file: join(folder, 'p.glb') })).slots).toEqual(tiles);
    expect(problems.map(({ code }) => code)).toEqual(['new-mesh']);
  });
});

it('an atlas keeps the texels of tiles that fit, and otherwise meets its size', () => {
  const sizes = Array.from({ length: 7 }, (_, at) => ({ width: 512 >> (at % 2), height: 512 >> (at % 2) }));
  expect(layOutTiles(sizes, 4096)!.cells).toMatchObject(sizes);
  for (const { page, cells, gutter } of [layOutTiles(sizes, 1024)!, layOutTiles(sizes, 16384, 1024)!]) {
    expect(Math.max(page.width, page.height)).toBe(1024);
    for (const a of cells) {
      expect(
        Math.min(a.x, a.y, page.width - a.x - a.width, page.height - a.y - a.height),
      ).toBeGreaterThanOrEqual(gutter);
      const gaps = cells.map((b) =>
        Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height),
      );
      expect(gaps.filter((gap) => gap < 2 * gutter)).toHaveLength(1);
    }
  }
  expect(layOutTiles(sizes, 4096, 4)).toBeUndefined();
});

describe('parts', () => {
  async function write(project: Project, folder: string, part?: ExportRequest['part']) {
    const context = testContext();
    return writeOutput(context, folder, await planExport(context, { project, name: 'p', part }));
  }
  const contentsOf = (folder: string) =>
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name)).toString('base64')]);

  it.each<ProjectInput['export']>([
    { preset: 'unreal' },
    { preset: 'unreal', tiles: 'materials' },
    { preset: 'obj' },
    { preset: 'unity-urp' },
  ])('each give only bytes of the whole export, and together all of it: %j', async (settings) => {
    const tiled = await tiledProject(temporaryFolder());
    // Its glow is above 1, so shared files hold a factor that only its texels give.
    const glow = {
      source: await imageSource(
        testContext(),
        imageOf({ width: 4, height: 4 }, 3, 32, (x) => [x, 1, 1]),
      ),
    };
    const lamp = { id: 'lamp', name: 'lamp', slot: 'none', width: 4, height: 4, layers: [fill({ glow })] };
    tiled.materials[0].layers.push(layerSchema.parse(fill({ metallic: constant(0.5) })));
    const project = createProject({ ...tiled, materials: [...tiled.materials, lamp], export: settings });
    const whole = temporaryFolder();
    await write(project, whole);
    const found = [];
    for (const part of [
      { tiles: [1001, 1011] },
      { materials: ['skin'], tiles: [1002] },
      { materials: ['lamp'] },
    ]) {
      const folder = temporaryFolder();
      await write(project, folder, part);
      expect(readdirSync(folder).length).toBeLessThan(readdirSync(whole).length);
      found.push(...contentsOf(folder).map(String));
    }
    expect([...new Set(found)].sort()).toEqual(contentsOf(whole).map(String).sort());
  });

  it.each([
    [{ tiles: [1003] }, 'There is no tile 1003; choose from tiles 1001, 1002'],
    [{ materials: ['Skin'] }, 'There is no material "Skin"'],
  ])('must name what the project has: %j', async (part, message) => {
    await expect(write(await tiledProject(temporaryFolder()), temporaryFolder(), part)).rejects.toThrow(
      message,
    );
  });
});

import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import type { Context } from '@shared/jobs/context';
import type { DiskCache } from '@shared/jobs/disk-cache';
import { createInlinePool, type Pool } from '@shared/jobs/pool';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { layerSchema } from '@shared/layers/stack/layer';
import { obtainBakedMap } from '@shared/project/baked-maps/baked-map';
import { readStoredPreview, storePreview } from '@shared/project/baked-maps/stored-preview';
import { coarseMaterialOnMesh } from '@shared/project/coarse-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { constant, fill, projectOf } from '../../fixtures/layers';
import { line, paintLayer, pass } from '../../fixtures/paint';
import { udimProject, writeFlat, writeQuads } from '../../fixtures/udim';

function memoryDisk() {
  const entries = new Map<string, Uint8Array>();
  const disk: DiskCache = {
    runtime: 'test',
    isOn: async () => true,
    read: async (name) => entries.get(name),
    write: async (name, bytes) => void entries.set(name, bytes),
  };
  return { disk, entries };
}

/** A process of its own: only the disk is shared. */
function processWith(disk?: DiskCache) {
  const tasks: string[] = [];
  const inline = createInlinePool();
  const pool: Pool = {
    ...inline,
    run: (task, ...rest) => (tasks.push(task.name), inline.run(task, ...rest)),
  };
  return { context: testContext({ disk, pool }), bakes: () => tasks.some((name) => name.startsWith('bake')) };
}

/** A floor, under a roof that belongs to a second material. */
function roofedProject(folder: string, height = 0.2) {
  const file = writeQuads(folder, [{ uv: [0, 0, 1, 1], material: 'floor' }]);
  const roof = [0, 0, 1, 0, 0, 1].map((_, at, all) =>
    at % 2 ? '' : `v ${all[at]} ${all[at + 1]} ${height}\n`,
  );
  writeFileSync(file, `${readFileSync(file, 'utf8')}${roof.join('')}usemtl roof\nf -1/1 -2/2 -3/3\n`);
  const project = udimProject(file, { udim: undefined, slot: 'floor' });
  project.materials.push({ ...structuredClone(project.materials[0]), id: 'roof', slot: 'roof' });
  project.bake.occlusion.distance = 2;
  return project;
}

async function occlusionOf(project: Project, disk?: DiskCache) {
  const { context, bakes } = processWith(disk);
  const { width, height, channels, data } = await obtainBakedMap(context, project, 'skin', 'ao', 0);
  return { image: { width, height, channels, data: [...data] }, baked: bakes() };
}

test('another process takes a quick bake from the disk, wherever the mesh lies', async () => {
  const { disk } = memoryDisk();
  const first = await occlusionOf(roofedProject(temporaryFolder()), disk);
  expect(first).toEqual({ ...(await occlusionOf(roofedProject(temporaryFolder()))), baked: true });
  expect(await occlusionOf(roofedProject(temporaryFolder()), disk)).toEqual({ ...first, baked: false });
});

test.for<[string, (project: Project, folder: string) => unknown]>([
  ['the mesh under the same name', (_, folder) => roofedProject(folder, 0.4)],
  ['the distance', ({ bake }) => (bake.occlusion.distance = 0.25)],
  ['the size', ({ materials }) => (materials[0].width = 8)],
  [
    "another material's opacity",
    ({ materials: [, roof] }) => {
      roof.shading.alphaMode = 'cutout';
      roof.layers.push(layerSchema.parse(fill({ alpha: constant(0) })));
    },
  ],
])('a change of %s misses the stored quick bake', async ([, change]) => {
  const [{ disk }, folder] = [memoryDisk(), temporaryFolder()];
  const project = roofedProject(folder);
  const before = await occlusionOf(project, disk);
  change(project, folder);
  const after = await occlusionOf(project, disk);
  expect(after).toEqual(await occlusionOf(project));
  expect(after.image).not.toEqual(before.image);
});

test("a stored preview follows its image's content and not its path, and is whole or absent", async () => {
  const [{ disk, entries }, folder] = [memoryDisk(), temporaryFolder()];
  const file = await writeFlat(folder, 'wall.png', [10, 20, 30]);
  const subjectOf = (path: string, size = 16) => {
    const layer = fill(
      { diffuse: { source: { kind: 'image', file: path } }, roughness: constant(0.3) },
      { id: 'a' },
    );
    return { project: projectOf([layer]), materialId: 'm', size };
  };
  const evaluate = (path: string) => (context: Context) =>
    evaluateMaterial(context, materialOnMesh(subjectOf(path).project, 'm'), { lenient: true });
  const store = (path: string) => storePreview(testContext({ disk }), subjectOf(path), evaluate(path));
  const read = (path: string, size?: number) =>
    readStoredPreview(testContext({ disk }), subjectOf(path, size));

  await store(join(folder, 'missing.png'));
  expect(entries.size).toBe(0);
  await store(file);
  copyFileSync(file, join(folder, 'moved.png'));
  const expected = await evaluate(file)(testContext());
  expect(await read(join(folder, 'moved.png'))).toEqual(expected);
  expect(await read(file, 8)).toBeUndefined();

  entries.delete([...entries.keys()][0]);
  expect(await read(file)).toBeUndefined();
  await store(file);
  expect(await read(file)).toEqual(expected);
  await writeFlat(folder, 'wall.png', [10, 20, 31]);
  expect(await read(file)).toBeUndefined();
});

test('a coarse result waits for no stroke, quick bake or slow file, and shows the rest', async () => {
  const file = await writeFlat(temporaryFolder(), 'slow.png', [255, 0, 0]);
  const project = projectOf([
    fill({ diffuse: constant([0, 1, 0]), occlusion: { source: { kind: 'baked', map: 'ao' } } }),
    fill({ diffuse: { source: { kind: 'image', file } } }),
    paintLayer([pass([line([-0.4, 0], [0.4, 0])])]),
  ]);
  const { context, bakes } = processWith();
  const stalled = { ...context, files: { ...context.files, read: () => new Promise<never>(() => {}) } };
  const hurry = { milliseconds: 0, loadsFiles: true };
  const { diffuse, metallic } = await evaluateMaterial(stalled, coarseMaterialOnMesh(project, 'm'), {
    hurry,
  });
  expect([...diffuse!.data.subarray(0, 3)]).toEqual([0, 1, 0]);
  expect(metallic?.data.some((value) => value > 0) ?? false).toBe(false);
  expect(bakes()).toBe(false);
});

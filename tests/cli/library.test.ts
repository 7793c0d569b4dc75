import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createProject } from '@shared/project/project';
import { writeBoxes } from '../fixtures/boxes';
import { veneer } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';

const layerNames = (path: string) =>
  JSON.parse(readFileSync(path, 'utf8')).materials[0].layers.map(({ name }: { name: string }) => name);

test('a library material becomes a project, takes another, is saved, and exports alike on any threads', async () => {
  const folder = temporaryFolder();
  vi.stubEnv('VENEER_HOME', join(folder, 'home'));
  onTestFinished(() => void vi.unstubAllEnvs());
  const project = join(folder, 'wall.veneer');
  expect(await veneer('library', 'apply', 'neon-sign', '-o', project, '--size', '200')).toMatchObject({
    status: 0,
  });
  await veneer('library', 'apply', 'Red brick', project);
  expect(layerNames(project)).toEqual(['Neon sign', 'Red brick']);

  await veneer('library', 'save', project, '--name', 'My wall', '--tags', 'mine');
  const listed = JSON.parse((await veneer('library', 'list', 'mine', '--json')).stdout);
  expect(listed).toMatchObject([{ id: 'my-wall', name: 'My wall', own: true }]);
  expect((await veneer('library', 'list', 'mine')).stdout).toBe('my-wall  My wall\n');

  const exported = [];
  for (const threads of ['1', '3']) {
    await veneer('export', project, '-o', join(folder, threads), '--threads', threads);
    exported.push(readFileSync(join(folder, threads, 'material_diffuse.png')));
  }
  expect(exported[0].equals(exported[1])).toBe(true);
});

test('an unknown material is refused with the names to choose from', async () => {
  const { status, stderr } = await veneer(
    'library',
    'apply',
    'cheese',
    '-o',
    join(temporaryFolder(), 'a.veneer'),
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/no material "cheese"; choose one of .*cobblestone/);
});

test('--set makes the same variant in library apply and in export, and a linked group is saved once', async () => {
  const folder = temporaryFolder();
  const [plain, variant] = ['plain', 'variant'].map((name) => join(folder, `${name}.veneer`));
  const materials = ['a', 'b'].map((name) => ({ id: name, name, slot: name, width: 32, height: 32 }));
  writeFileSync(
    plain,
    JSON.stringify(createProject({ mesh: { kind: 'primitive', name: 'plane' }, materials })),
  );
  const settings = ['--set', 'color=2040f0', '--set', 'Red brick/Seed=4'];
  await veneer('library', 'apply', 'brick', plain, '-o', variant, ...settings);
  const { stderr } = await veneer('library', 'apply', 'brick', plain, '--link');
  expect(stderr).toMatch(/Red brick set Model to Microfacet.* on "b"/);
  expect(readFileSync(plain, 'utf8').match(/"Mortar"/g)).toHaveLength(1);

  async function diffuse(name: string, ...args: string[]) {
    expect(await veneer('export', '-o', join(folder, name), ...args)).toMatchObject({ status: 0 });
    return readFileSync(join(folder, name, 'a_diffuse.png'));
  }
  const applied = await diffuse('applied', variant);
  expect(applied.equals(await diffuse('set', plain, ...settings))).toBe(true);
  expect(applied.equals(await diffuse('plain', plain))).toBe(false);
  expect(await veneer('export', plain, '-o', folder, '--set', 'rust=1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('choose one of Red brick/Color'),
  });
});

test('a project of format 1 takes its frame from the mesh when a command saves it', async () => {
  const folder = temporaryFolder();
  const mesh = writeBoxes(join(folder, 'crate.obj'), [
    { name: 'crate', center: [1, 2, 3], size: [4, 1, 1], row: 0 },
  ]);
  const path = join(folder, 'crate.veneer');
  writeFileSync(path, JSON.stringify({ version: 1, mesh, materials: [{ id: 'm', name: 'm', slot: 'm' }] }));
  await veneer('library', 'apply', 'granite', path);
  expect(JSON.parse(readFileSync(path, 'utf8')).frame).toMatchObject({ center: [1, 2, 3], side: 4 });
});

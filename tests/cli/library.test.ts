import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, onTestFinished, test, vi } from 'vitest';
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

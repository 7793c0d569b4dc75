import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { join } from 'pathe';
import { expect, onTestFinished, test } from 'vitest';
import { saveProject } from '@shared/project/project-file';
import { veneer, VENEER } from '../fixtures/cli';
import { temporaryFolder, testContext } from '../fixtures/context';
import { oneMaterial, pixelsOf, waves, writeQuad } from '../fixtures/export';
import { constant, fill } from '../fixtures/layers';
import { testData } from '../fixtures/test-data';

const contentsOf = (folder: string) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name)).toString('base64')]);

async function colorProject(path: string, color: [number, number, number], settings = {}) {
  await saveProject(
    testContext().files,
    oneMaterial([fill({ diffuse: constant(color) })], {}, { export: settings }),
    path,
  );
  return path;
}

test('a moved project exports the same bytes, on any number of threads', async () => {
  const root = temporaryFolder();
  const context = testContext({ scratch: join(root, 'here') });
  const layer = fill({ diffuse: await waves(context, 'color'), bump: await waves(context, 'gray') });
  const mesh = writeQuad(join(root, 'here/quad.obj'), { uvs: [0.1, 0.2, 0.5, 0.7] });
  await saveProject(
    context.files,
    oneMaterial([layer], { width: 640, height: 640 }, { mesh }),
    join(root, 'here/p.veneer'),
  );
  const first = await veneer(
    'export',
    join(root, 'here/p.veneer'),
    '-o',
    join(root, 'a'),
    '--preset',
    'gltf',
    '--threads',
    '1',
  );
  expect(first).toMatchObject({ status: 0, stdout: `${root}/a/p.glb\n` });
  renameSync(join(root, 'here'), join(root, 'there'));
  await veneer(
    'export',
    join(root, 'there/p.veneer'),
    '-o',
    join(root, 'b'),
    '--preset',
    'gltf',
    '--threads',
    '3',
  );
  expect(contentsOf(join(root, 'b'))).toEqual(contentsOf(join(root, 'a')));
});

test('projects whose files would clash get a folder each, and one that fails does not stop the rest', async () => {
  const root = temporaryFolder();
  writeFileSync(join(root, 'broken.veneer'), '{');
  const red = await colorProject(join(root, 'red.veneer'), [1, 0, 0], { folder: join(root, 'elsewhere') });
  const blue = await colorProject(join(root, 'blue.veneer'), [0, 0, 1], { size: 4 });
  const { status, stderr } = await veneer(
    'export',
    red,
    join(root, 'broken.veneer'),
    blue,
    '-o',
    join(root, 'out'),
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: Cannot read .*broken\.veneer/);
  expect((await pixelsOf(join(root, 'out/red/m_diffuse.png'))).at(0, 0)).toEqual([255, 0, 0]);
  expect((await pixelsOf(join(root, 'out/blue/m_diffuse.png'))).width).toBe(4);
  expect(readdirSync(root)).not.toContain('elsewhere');
});

test.for([
  [['--preset', 'cryengine'], /no preset "cryengine"; use one of .*unreal/],
  [['--format', 'tga', '--bits', '16'], /stores 8 bits, not 16/],
  [['--preset', 'gltf', '--codec', 'bc7'], /GLB cannot hold \.dds/],
] as const)('%j is wrong usage', async ([flags, message]) => {
  const root = temporaryFolder();
  const { status, stderr } = await veneer(
    'export',
    await colorProject(join(root, 'p.veneer'), [1, 0, 0]),
    '-o',
    join(root, 'out'),
    ...flags,
  );
  expect([status, readdirSync(root)]).toEqual([2, ['p.veneer']]);
  expect(stderr).toMatch(message);
});

test('--watch exports again when an image or the project changes, and outlasts a mistake', async () => {
  const root = temporaryFolder();
  const context = testContext();
  const [feed, other] = [await waves(context, 'color'), await waves(context, 'color', 2)];
  const path = join(root, 'p.veneer');
  await saveProject(context.files, oneMaterial([fill({ diffuse: feed })], { width: 64, height: 64 }), path);
  const env = { ...process.env, VENEER_HOME: root };
  const child = spawn(process.execPath, [VENEER, 'export', path, '-o', root, '--watch', '--threads', '1'], {
    env,
  });
  onTestFinished(() => void child.kill());
  const written = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextColor = async () => (await pixelsOf(readFileSync((await written.next()).value))).at(0, 0);

  expect(await nextColor()).toEqual((await pixelsOf(feed.source.file)).at(0, 0));
  renameSync(other.source.file, feed.source.file);
  expect(await nextColor()).toEqual((await pixelsOf(readFileSync(feed.source.file))).at(0, 0));
  writeFileSync(path, '{');
  while (!String(await once(child.stderr, 'data')).includes('error:'));
  await colorProject(path, [0, 1, 0]);
  expect(await nextColor()).toEqual([0, 255, 0]);
});

test("Spot's texture comes out as it went in", async (task) => {
  const [root, spot] = [temporaryFolder(), testData(task, 'corpus/meshes/spot')];
  await veneer(
    'new',
    join(spot, 'spot_triangulated.obj'),
    join(spot, 'spot_texture.png'),
    '-o',
    join(root, 'spot.veneer'),
  );
  const { stdout } = await veneer('export', join(root, 'spot.veneer'), '-o', root);
  const [before, after] = await Promise.all([join(spot, 'spot_texture.png'), stdout.trim()].map(pixelsOf));
  expect(after.data.equals(before.data)).toBe(true);
});

import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { waves, writeQuad } from '../fixtures/export';

test('a folder of images packs to the same bytes again, with the last result inside it', async () => {
  const context = testContext();
  await Promise.all([waves(context, 'color'), waves(context, 'gray', 0, 16)]);
  const out = join(context.scratch, 'out');
  async function pack(threads: string) {
    const { stdout } = await veneer(
      'atlas',
      context.scratch,
      '-o',
      out,
      '--padding',
      '1',
      '--threads',
      threads,
    );
    expect(stdout).toBe(`${out}/atlas.png\n${out}/atlas.json\n`);
    return readFileSync(join(out, 'atlas.png'));
  }
  expect(await pack('2')).toEqual(await pack('1'));
});

test('images and meshes together are wrong usage', async () => {
  const context = testContext();
  const [{ source }, mesh] = [await waves(context, 'color'), writeQuad(join(context.scratch, 'quad.obj'))];
  const { status, stderr } = await veneer(
    'atlas',
    source.file,
    mesh.file,
    '-o',
    join(context.scratch, 'out'),
  );
  expect(status).toBe(2);
  expect(stderr).toContain('leave one kind out');
});

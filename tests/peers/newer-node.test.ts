import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { VENEER } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';
import { decodeFile, difference } from '../fixtures/images';

function exportUnder(node: string) {
  const folder = temporaryFolder();
  const project = 'resources/samples/painted-crate/painted-crate.veneer';
  const command = [VENEER, 'export', project, '--preset', 'maps', '--size', '128', '-o', folder];
  const { status, stderr } = spawnSync(node, command, { encoding: 'utf8' });
  return { folder, result: { status, stderr, names: readdirSync(folder) } };
}

it.runIf(process.platform === 'linux' && process.arch === 'x64')(
  'says and writes the same under Node 24 as under the Node that built it',
  async () => {
    const [own, newer] = [process.execPath, resolve('.cache/newer-node/node')].map(exportUnder);
    expect(own.result).toMatchObject({
      status: 0,
      names: expect.arrayContaining([expect.stringMatching(/png$/)]),
    });
    expect(newer.result).toEqual(own.result);
    for (const name of own.result.names) {
      const [first, second] = await Promise.all(
        [own, newer].map(({ folder }) => decodeFile(join(folder, name))),
      );
      expect(difference(first, second).largest, name).toBeLessThanOrEqual(1);
    }
  },
);

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { join, resolve } from 'pathe';
import { build } from 'vite';
import { beforeAll, expect, it } from 'vitest';
import { openProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { diskFiles } from '../../../electron/files/disk-files';
import { baseConfig } from '../../../scripts/vite/config.mjs';
import { temporaryFolder } from '../../fixtures/context';

const SAVER = resolve('.cache/saver/endless-saver.js');
/** Each kill costs the start of a process, so the full 200 are for `VENEER_KILLS=200`. */
const KILLS = Number(process.env.VENEER_KILLS ?? 25);

beforeAll(async () => {
  const options = { ssr: 'tests/fixtures/endless-saver.ts', outDir: '.cache/saver', minify: true };
  await build({
    ...baseConfig(),
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: options,
  });
});

/** Lets one save end, and kills at a share of the time that it took. Gives the number of the last save that began. */
async function saveAndKill(folder: string, first: number, share: number) {
  const saver = spawn(process.execPath, [
    SAVER,
    join(folder, 'p.veneer'),
    join(folder, 'scratch'),
    String(first),
  ]);
  const begun: number[] = [];
  const lines = createInterface(saver.stdout).on('line', () => begun.push(performance.now()));
  while (begun.length < 2) await once(lines, 'line');
  await setTimeout(share * (begun[1] - begun[0]));
  saver.kill('SIGKILL');
  await once(saver, 'close');
  return first + begun.length - 1;
}

it(`opens as the old project or the new, with its asset, after each of ${KILLS} kills during a save`, async () => {
  const folder = temporaryFolder();
  let last = 0;
  for (const percent of fc.sample(fc.noBias(fc.nat(100)), KILLS)) {
    last = await saveAndKill(folder, last + 1, percent / 100);
    const project = await openProject(diskFiles, join(folder, 'p.veneer'));
    const count = Number(project.materials[0].name);
    expect([last - 1, last]).toContain(count);
    expect(readFileSync(pathsOf(project)[0]).equals(Buffer.alloc(65536, `${count},`))).toBe(true);
  }
  // A partial file is the trace of a kill in the middle of a write.
  const names = [folder, join(folder, 'p.assets')].flatMap((each) => readdirSync(each));
  expect(names.some((name) => name.endsWith('.tmp'))).toBe(true);
}, 600_000);

it.skipIf(process.platform === 'win32')(
  'leaves the old file, and no partial one, where the disk takes no more',
  () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'p.veneer'), 'old');
    const command = `ulimit -f 1; exec "$0" out/cli/veneer.js new --primitive cube -o "$1"`;
    const { status, stderr } = spawnSync('sh', ['-c', command, process.execPath, join(folder, 'p.veneer')], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: Cannot write .*p\.veneer: it is larger than the disk allows.*\n$/),
    ]);
    expect(readdirSync(folder)).toEqual(['p.veneer']);
    expect(readFileSync(join(folder, 'p.veneer'), 'utf8')).toBe('old');
  },
);

it.skipIf(process.platform === 'win32')('names a read-only folder', () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'locked'), 0o555);
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  execFileSync('cp', ['-r', 'out/cli', folder]);
  chmodSync(folder, 0o755);
  // Root may write anywhere, so it runs the command as the user nobody.
  const uid = process.getuid?.() === 0 ? 65534 : undefined;
  const args = ['cli/veneer.js', 'new', '--primitive', 'cube', '-o', 'locked/p.veneer'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, uid, encoding: 'utf8' });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Cannot write .*p\.veneer: permission is denied/),
  ]);
});

import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { VENEER } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';

/** Each thread says of each chunk whether V8 took its bytecode. */
const SPY = `
  const vm = require('node:vm');
  const { threadId } = require('node:worker_threads');
  vm.Script = class extends vm.Script {
    constructor(...given) {
      super(...given);
      require('node:fs').writeSync(2, (threadId ? 'worker ' : 'main ') + (this.cachedDataRejected === false) + '\\n');
    }
  };`;

function exportWith(program: string, ...nodeFlags: string[]) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'spy.cjs'), SPY);
  const project = 'resources/samples/welcome/welcome.veneer';
  const command = [program, 'export', project, '--size', '32', '--threads', '2', '-o', join(folder, 'out')];
  const { status, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, '-r', join(folder, 'spy.cjs'), ...command],
    {
      encoding: 'utf8',
    },
  );
  expect(status, stderr).toBe(0);
  return {
    accepted: [...new Set(stderr.match(/^(main|worker) \w+$/gm))].sort(),
    files: readdirSync(join(folder, 'out')).map((name) => readFileSync(join(folder, 'out', name))),
  };
}

it('runs from bytecode on every thread, and writes the same files where that is missing or refused', () => {
  const usual = exportWith(VENEER);
  expect(usual.accepted).toEqual(['main true', 'worker true']);
  expect(usual.files.length).toBeGreaterThan(1);
  const parsed = { ...usual, accepted: ['main false', 'worker false'] };
  expect(exportWith(VENEER, '--no-sparkplug')).toEqual(parsed);

  const copy = temporaryFolder();
  cpSync(resolve('out/cli'), join(copy, 'out/cli'), {
    recursive: true,
    filter: (path) => !path.includes('bytecode-'),
  });
  expect(exportWith(join(copy, 'out/cli/veneer.js'))).toEqual(parsed);
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { findElectron } from '../../cli/find-electron';
import { temporaryFolder } from '../fixtures/context';

const DESKTOP = { platform: 'darwin', env: {} } as const;

/** A project with a made-up electron package, whose installer is the script. */
function projectWithInstaller(script: string) {
  const folder = temporaryFolder();
  const electron = join(folder, 'node_modules/electron');
  mkdirSync(join(electron, 'dist'), { recursive: true });
  writeFileSync(join(electron, 'package.json'), '{}');
  writeFileSync(join(electron, 'install.js'), script);
  return folder;
}

it('runs the installer where the binary is missing', () => {
  const folder = projectWithInstaller(`
    fs = require('fs');
    fs.writeFileSync(__dirname + '/path.txt', 'app');
    fs.writeFileSync(__dirname + '/dist/app', '');`);
  expect(findElectron(folder, DESKTOP)).toEqual({
    binary: expect.stringMatching(/node_modules\/electron\/dist\/app$/),
  });
});

it('gives the cause of a failed download, and does not wait for it at every start', () => {
  const folder = projectWithInstaller(`
    require('fs').appendFileSync(__dirname + '/runs', 'x');
    throw new Error('the proxy refused');`);
  const failed = {
    reason: expect.stringMatching(/^Electron cannot be installed here .*proxy refused.*install-electron/),
  };
  expect([findElectron(folder, DESKTOP), findElectron(folder, DESKTOP)]).toEqual([failed, failed]);
  expect(readFileSync(join(folder, 'node_modules/electron/runs'), 'utf8')).toBe('x');
});

it('downloads nothing where there is no display', () => {
  const folder = projectWithInstaller('process.exit(1)');
  expect(findElectron(folder, { platform: 'linux', env: {} })).toEqual({ reason: 'There is no display' });
});

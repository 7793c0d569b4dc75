import { mkdirSync, writeFileSync } from 'node:fs';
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

it('gives a reason where the installer fails, or there is no display', () => {
  const folder = projectWithInstaller('process.exit(1)');
  expect(findElectron(folder, DESKTOP)).toEqual({ reason: 'Electron cannot be installed here' });
  expect(findElectron(folder, { platform: 'linux', env: {} })).toEqual({ reason: 'There is no display' });
});

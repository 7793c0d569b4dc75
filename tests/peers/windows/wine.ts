// Windows Node under Wine. Drives and shares are links in the Wine prefix, so no network is involved.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from '@shared/files/paths';
import { VENEER } from '../../fixtures/cli';
import { outcomeOf, startLogged, type TestSystem } from '../../fixtures/system';

const NODE = resolve('.cache/windows-node/node.exe');
const PREFIX = resolve('.cache/wine-prefix');
// Without the overrides, Wine offers to download Mono and Gecko. It decodes file names by the locale.
const WINE_ENV = {
  WINEPREFIX: PREFIX,
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  LC_ALL: 'C.UTF-8',
};

/** Makes the prefix, once for each checkout. Test files that start together wait for the first. */
export function preparePrefix() {
  const stamp = join(PREFIX, 'ready');
  if (!existsSync(NODE)) throw new Error('Windows Node is missing; run `node scripts/install-peers.mjs`.');
  const make = 'test -e "$0" || (wine wineboot -i && wine winecfg -v win10 && wineserver -w && touch "$0")';
  // The server lingers for a minute, or each command would boot Windows anew. It fails if one is running already.
  const script = `(${make}) && (wineserver -p60 || true)`;
  execFileSync('flock', ['--close', `${PREFIX}.lock`, 'sh', '-c', script, stamp], {
    env: { ...process.env, ...WINE_ENV },
    stdio: 'ignore',
  });
}

export const windows: TestSystem = {
  pathOf: (path) => `Z:${path.replaceAll('/', '\\')}`,
  startNode: (args, folder, env) =>
    startLogged(['wine', NODE, ...args], folder, {
      ...WINE_ENV,
      VENEER_HOME: windows.pathOf(join(folder, '.home')),
      ...env,
    }),
};

/**
 * Makes `local` a drive such as `E:`, or a share such as `\\nas\art`. Test files run side by side in one prefix, so
 * each has names of its own.
 */
export function mount(native: string, local: string) {
  const link = join(PREFIX, 'dosdevices', native.toLowerCase().replace(/^\\\\/, 'unc/'));
  for (const folder of [dirname(link), local]) mkdirSync(folder, { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(local, link);
  return { local, native };
}

/** Runs the built command line in `folder`. No shell expands the arguments, as with cmd. */
export function veneerOnWindows(folder: string, ...args: string[]) {
  return outcomeOf(windows.startNode([windows.pathOf(VENEER), ...args], folder));
}

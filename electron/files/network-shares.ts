// Merely looking at //host/share makes Windows connect to that host, and offer it the user's credentials. So a path
// in a project or a mesh is followed only to a share that the user has named on this computer.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { EOL, homedir, tmpdir } from 'node:os';
import { join, pathKey, shareOf, toSystemPath } from '@shared/files/paths';
import { decodeText } from '@shared/files/text';
import { VeneerError } from '@shared/problems/problem';
import { homeFolder } from './home-folder';

/** For a run whose settings folder cannot be written. */
const trustedInThisRun = new Set<string>();

/** One share on each line. Both hosts and the command line add to it, and a studio may fill it in advance. */
const listPath = (): string => join(homeFolder(), 'shares.txt');

function readList(): string[] {
  try {
    return decodeText(readFileSync(listPath()))
      .split(/\s*[\r\n]\s*/)
      .filter(Boolean);
  } catch {
    return [];
  }
}

function includesShare(paths: string[], share: string): boolean {
  return paths.some((path) => pathKey(shareOf(path) ?? '') === pathKey(share));
}

/** True for a local path, and for one on a share that the user has named. It touches no share itself. */
export function mayReach(path: string): boolean {
  const share = shareOf(path);
  if (!share) return true;
  const inUse = [...trustedInThisRun, process.cwd(), homeFolder(), homedir(), tmpdir()];
  return includesShare(inUse, share) || includesShare(readList(), share);
}

/** Call it with each path that the user has chosen, typed or dropped, and never with one from a file. */
export function trustShareOf(path: string): void {
  const share = shareOf(path);
  if (!share) return;
  trustedInThisRun.add(share);
  const listed = readList();
  if (includesShare(listed, share)) return;
  try {
    mkdirSync(homeFolder(), { recursive: true });
    writeFileSync(listPath(), [...listed, toSystemPath(share), ''].join(EOL));
  } catch {
    // It is trusted for this run only.
  }
}

export function checkMayReach(verb: 'read' | 'write' | 'list', path: string): void {
  if (mayReach(path)) return;
  throw new VeneerError(
    'missing-file',
    `Cannot ${verb} ${path}: you have not used its network share on this computer, so Veneer does not connect to it; ` +
      `open or relink any file there, or add ${shareOf(path)} to ${listPath()}.`,
  );
}

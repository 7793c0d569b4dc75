import { arch, release, totalmem, type } from 'node:os';
import { version } from '../../package.json';

/** Veneer, its runtime and the system, as lines for a bug report. */
export function describeVersions(): string[] {
  const { electron, chrome, node } = process.versions;
  return [
    `Veneer ${version}`,
    electron ? `Electron ${electron}, Chromium ${chrome}, Node ${node}` : `Node ${node}`,
    `${type()} ${release()} on ${arch()}, with ${Math.round(totalmem() / 2 ** 30)} GB of memory`,
  ];
}

// Veneer's paths have forward slashes on every system, and one of three roots: `/`, a drive (`E:/`) or a network
// share (`//nas/art/`). `resolve` makes one from what the system or the user gives, and `toSystemPath` goes back.
// Node's own file functions take them as they are, and add the `\\?\` that long paths need on Windows.

// These two look only at the last segment, which pathe gets right.
// eslint-disable-next-line no-restricted-imports
export { basename, extname } from 'pathe';

/** The part of Node's `process` that paths depend on. */
export interface System {
  platform: string;
  cwd(): string;
  env: Record<string, string | undefined>;
}

/** A page has no process, and only meets paths that the file service has resolved. */
const THIS_SYSTEM = (globalThis as { process?: System }).process ?? { platform: '', cwd: () => '/', env: {} };

const DEVICE_PREFIX = /^\/\/[?.]\/(?:(UNC\/)|(?=[a-z]:))/i;
const SHARE_ROOT = /^\/\/([^/]+)(?:\/+([^/]+))?\/*/;

/** The root, which ends in a slash or is empty for a relative path, and the rest. */
function splitRoot(text: string): [root: string, rest: string] {
  const path = text.replaceAll('\\', '/').replace(DEVICE_PREFIX, (_, isShare) => (isShare ? '//' : ''));
  const share = SHARE_ROOT.exec(path);
  if (share) return [`//${share[1]}/${share[2] ? `${share[2]}/` : ''}`, path.slice(share[0].length)];
  if (/^[a-z]:(\/|$)/i.test(path)) return [`${path[0].toUpperCase()}:/`, path.slice(3)];
  return path.startsWith('/') ? ['/', path.slice(1)] : ['', path];
}

/** The root and the segments, with `.` and `..` applied. Nothing climbs above a root. */
function parse(path: string): [root: string, segments: string[]] {
  const [root, rest] = splitRoot(path);
  const segments: string[] = [];
  for (const segment of rest.split('/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (!root) segments.push('..');
  }
  return [root, segments];
}

export function isAbsolute(path: string): boolean {
  return splitRoot(path)[0] !== '';
}

/** The root of the network share that a path is on, such as `//nas/art/`. */
export function shareOf(path: string): string | undefined {
  const [root] = splitRoot(path);
  return root.startsWith('//') ? root : undefined;
}

/** Keeps a trailing slash, as Node's does. */
export function normalize(path: string): string {
  const [root, segments] = parse(path);
  if (segments.length === 0) return root || '.';
  return root + segments.join('/') + (/[\\/]$/.test(path) ? '/' : '');
}

export function join(...parts: string[]): string {
  const [first = '', ...others] = parts.filter((part) => part !== '');
  // Two slashes in a row at the start would make a share of the next segment.
  const append = (path: string, part: string): string =>
    `${path.replace(/[\\/]$/, '')}/${part.replace(/^[\\/]+/, '')}`;
  return normalize(others.reduce(append, first));
}

/** A root is its own parent. */
export function dirname(path: string): string {
  const [root, rest] = splitRoot(path);
  return root + rest.split('/').filter(Boolean).slice(0, -1).join('/') || '.';
}

/**
 * A key under which two spellings of one absolute path are equal. Drives and shares ignore letter case, and macOS
 * ignores whether an accent is composed (NFC) or decomposed (NFD).
 */
export function pathKey(path: string, { platform }: System = THIS_SYSTEM): string {
  const [root, segments] = parse(path);
  const whole = root + segments.join('/');
  if (root.length > 1) return whole.toLowerCase();
  return platform === 'darwin' ? whole.normalize('NFC') : whole;
}

/** The way from the folder `from` to `to`. Where there is none, as to another drive or share, `to` itself. */
export function relative(from: string, to: string, system: System = THIS_SYSTEM): string {
  const [[fromRoot, fromKeys], [toRoot, toKeys]] = [from, to].map((path) => parse(pathKey(path, system)));
  const [root, segments] = parse(to);
  if (fromRoot !== toRoot) return root + segments.join('/');
  let common = 0;
  while (common < fromKeys.length && fromKeys[common] === toKeys[common]) common++;
  return [...fromKeys.slice(common).map(() => '..'), ...segments.slice(common)].join('/');
}

/** Whether `path` is `folder` or lies below it, by their names alone. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && !/^\.\.(\/|$)/.test(way);
}

/**
 * Turns what the system or the user gives into an absolute path of ours, as Node's `resolve` does.
 *
 * @example
 * resolve('\\\\?\\UNC\\nas\\art', 'wood.png'); // '//nas/art/wood.png' on Windows
 */
export function resolve(...parts: string[]): string {
  return resolveOn(THIS_SYSTEM, ...parts);
}

/** `resolve`, as it would be on another system. */
export function resolveOn(system: System, ...parts: string[]): string {
  const [root, segments] = parse(
    parts.reduce((folder, part) => {
      const text = part.replaceAll('\\', '/');
      if (system.platform === 'win32') return resolveOnWindows(system, folder, text);
      return join(text.startsWith('/') ? '/' : folder, text);
    }, system.cwd()),
  );
  return root + segments.join('/');
}

function resolveOnWindows({ env }: System, folder: string, text: string): string {
  // Windows drops the dots and spaces that end a name. Node keeps them, and Explorer cannot open the result.
  const path = DEVICE_PREFIX.test(text) ? text : text.replace(/(?<=[^/. ])[. ]+(?=\/|$)/g, '');
  const [folderRoot] = splitRoot(folder);
  // `E:name` counts from that drive's own working folder, which cmd keeps in the variable `=E:`.
  const drive = /^[a-z]:(?!\/)/i.exec(path)?.[0].toUpperCase();
  if (drive) return join(folderRoot === `${drive}/` ? folder : (env[`=${drive}`] ?? drive), path.slice(2));
  const [root] = splitRoot(path);
  return root.length > 1 ? path : join(root === '/' ? folderRoot : folder, path);
}

/** For what takes no forward slashes on Windows, such as a native dialog. */
export function toSystemPath(path: string, { platform }: System = THIS_SYSTEM): string {
  return platform === 'win32' ? path.replaceAll('/', '\\') : path;
}

import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  dirname,
  isInside,
  join,
  pathKey,
  relative,
  resolveOn,
  shareOf,
  toSystemPath,
} from '@shared/files/paths';

const system = (platform: string, cwd: string, env = {}) => ({ platform, cwd: () => cwd, env });
const WINDOWS = system('win32', 'C:\\work\\job');

const segments = fc.array(fc.constantFrom('a', 'B', 'b', 'two words', 'é', '..', '.', 'x.png'), {
  maxLength: 5,
});
const pathsFrom = (separators: string[], ...roots: string[]) =>
  fc
    .tuple(fc.constantFrom(...roots), segments, fc.constantFrom(...separators))
    .map(([root, parts, separator]) => root + parts.join(separator));
const WINDOWS_ROOTS = ['C:\\', 'E:/', '\\\\nas\\art\\', '//nas/other/'];
const absolute = pathsFrom(['\\', '/'], ...WINDOWS_ROOTS);

describe("agreement with Node's own paths", () => {
  it('resolves as Windows does, from a drive and from a share', () => {
    const typed = pathsFrom(['\\', '/'], ...WINDOWS_ROOTS, '', '\\');
    fc.assert(
      fc.property(absolute, typed, (cwd, path) => {
        const ours = resolveOn(system('win32', cwd), path);
        expect(toSystemPath(ours, WINDOWS)).toBe(win32.resolve(cwd, path));
        expect(toSystemPath(dirname(ours), WINDOWS)).toBe(win32.dirname(win32.resolve(cwd, path)));
      }),
      { numRuns: 1000 },
    );
  });

  it('resolves as Linux does, where two slashes are no share', () => {
    fc.assert(
      fc.property(pathsFrom(['/', '//'], '', '/', '//', 'C:/'), (path) => {
        expect(resolveOn(system('linux', '/work'), path)).toBe(posix.resolve('/work', path));
      }),
    );
  });

  it('gives a way between any two paths that Windows follows to the second', () => {
    fc.assert(
      fc.property(absolute, absolute, (from, to) => {
        expect(win32.relative(win32.resolve(from, relative(from, to)), to)).toBe('');
      }),
      { numRuns: 1000 },
    );
  });
});

it.each([
  ['\\\\?\\C:\\art\\a.obj', 'C:/art/a.obj'],
  ['\\\\.\\e:\\art', 'E:/art'],
  ['\\\\?\\UNC\\nas\\art\\a.obj', '//nas/art/a.obj'],
  ['\\\\nas\\art', '//nas/art/'],
  ['e:\\', 'E:/'],
  ['E:', 'E:/'],
  ['c:maps', 'C:/work/job/maps'],
  ['F:maps', 'F:/old/maps'],
  ['out. \\v1.', 'C:/work/job/out/v1'],
])('takes %s on Windows for %s', (typed, path) => {
  expect(resolveOn(system('win32', 'C:\\work\\job', { '=F:': 'F:\\old' }), typed)).toBe(path);
});

it('keeps a path to another drive or share whole, and one on the same root relative', () => {
  expect(relative('C:/job', '//nas/art/wood.png')).toBe('//nas/art/wood.png');
  expect(relative('//nas/jobs/a', '//nas/art/wood.png')).toBe('//nas/art/wood.png');
  expect(relative('C:/job', 'E:/wood.png')).toBe('E:/wood.png');
  expect(relative('//NAS/Art/Job', '//nas/art/job/Maps/wood.png')).toBe('Maps/wood.png');
  expect(relative('E:/', 'E:/wood.png')).toBe('wood.png');
});

it('takes composed and decomposed accents for the same name on macOS alone', () => {
  const [composed, decomposed] = ['/art/caf\u00e9', '/art/cafe\u0301'];
  expect(relative(composed, `${decomposed}/a.png`, system('darwin', '/'))).toBe('a.png');
  expect(pathKey(composed, system('linux', '/'))).not.toBe(pathKey(decomposed, system('linux', '/')));
});

it('makes no share by joining, and climbs out of none', () => {
  expect(shareOf(join('/', '/nas', 'art'))).toBeUndefined();
  expect(shareOf(join('/job', '..', '//nas/art'))).toBeUndefined();
  expect(join('//nas/art/job', '../../../other/share')).toBe('//nas/art/other/share');
});

it('tells what is inside a folder or a root', () => {
  expect([isInside('E:/', 'e:/a'), isInside('//nas/art', '//NAS/art/a'), isInside('/', '/a')]).not.toContain(
    false,
  );
  expect([
    isInside('/job', '/job-2/a'),
    isInside('/job', '/job/../a'),
    isInside('/', '//nas/art'),
  ]).not.toContain(true);
});

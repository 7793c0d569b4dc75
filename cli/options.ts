// Parsers for arguments. What they refuse is wrong usage, which exits with 2.
import { InvalidArgumentError, Option } from '@commander-js/extra-typings';
import type { Bits, Size } from '@shared/image/image';
import { LIMITS } from '@shared/problems/limits';
import { trustShareOf } from '../electron/files/network-shares';
import { typedPath } from '../electron/files/typed-path';
import { expandWildcards } from './wildcards';

export function numberIn(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
  };
}

export function integerIn(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export const parseSide = integerIn(1, LIMITS.imageSide);

/** `WxH`, or `N` for a square. */
export function parseSize(text: string): Size {
  const sides = text.split(/[x×]/i);
  if (sides.length > 2) throw new InvalidArgumentError('Give a size such as 1024x512.');
  return { width: parseSide(sides[0]), height: parseSide(sides[1] ?? sides[0]) };
}

export function parseBits(text: string): Bits {
  if (text === '8' || text === '16' || text === '32') return Number(text) as Bits;
  throw new InvalidArgumentError('Give 8, 16 or 32.');
}

/** Absolute, with forward slashes. Naming a path on a network share lets Veneer connect to that share. */
export function parsePath(text: string): string {
  if (text === '') throw new InvalidArgumentError('Give a path.');
  const path = typedPath('.', text);
  if (process.platform === 'win32') checkWindowsName(path);
  trustShareOf(path);
  return path;
}

function checkWindowsName(path: string): void {
  if (path.includes('"')) {
    throw new InvalidArgumentError(
      'A backslash before a closing quote escapes the quote; leave the backslash out.',
    );
  }
  if (/[<>|:]/.test(path.slice(2)))
    throw new InvalidArgumentError('Windows allows none of < > | : in a name.');
}

/** The parser of a flag that may be repeated. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Collects paths, and expands their wildcards. */
export function parsePaths(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...expandWildcards(parsePath(text))];
}

/** For an input that is one file: the only match of its wildcards, if it has any. */
export function onlyMatch(path: string): string {
  const paths = expandWildcards(path);
  if (paths.length === 1) return paths[0];
  throw new InvalidArgumentError(`It matches ${paths.length} files; name one.`);
}

export function parseProjectPath(text: string): string {
  if (/\.veneer$/i.test(text)) return parsePath(text);
  throw new InvalidArgumentError('Give a name that ends in .veneer.');
}

export const threadsOption = new Option('--threads <n>', 'threads to work on (default: all cores)').argParser(
  integerIn(1, 256),
);

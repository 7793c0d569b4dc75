import { safeFileName } from '../files/file-name';

type Tokens = Record<'project' | 'material' | 'map' | 'size', string>;

/** A path from the export folder. The tokens are safe file names already, and the preset's schema vets the pattern. */
export function fillPattern(pattern: string, tokens: Tokens, extension: string): string {
  const parts = pattern.replace(/\{(\w+)\}/g, (_, token: keyof Tokens) => tokens[token]).split('/');
  // Safe pieces can still join into a name such as CON. Only the start of a name matters for that.
  const safe = parts.map((part) => (part.length > 40 ? part.replace(/[. ]+$/, '') : safeFileName(part)));
  return `${safe.join('/')}.${extension}`;
}

/** As a file system that ignores letter case and Unicode composition sees a path. */
export function foldedPath(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

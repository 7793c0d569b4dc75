// cmd and PowerShell pass `props/*.veneer` on as it is, and so does any shell if it is quoted.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from '@shared/files/paths';

/**
 * The existing paths that an absolute pattern matches, sorted. In any segment, `*` stands for any text and `?` for
 * one character. Brackets are literal, since file names often have them. Like a shell, it returns the pattern itself
 * if nothing matches, and so the command reports a missing file.
 */
export function expandWildcards(pattern: string): string[] {
  const paths = /[*?]/.test(pattern) ? matches(pattern) : [];
  return paths.length > 0 ? paths : [pattern];
}

function matches(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (!/[*?]/.test(pattern) || dirname(pattern) === pattern) return [];
  const wanted = segmentExpression(basename(pattern));
  return matches(dirname(pattern)).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => wanted.test(name.normalize('NFC')))
      .sort()
      .map((name) => join(folder, name)),
  );
}

function segmentExpression(segment: string): RegExp {
  const source = segment
    .normalize('NFC')
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  // Hidden files, such as the `._name.png` that macOS leaves on shares, match only if the dot is written.
  const hidden = segment.startsWith('.') ? '' : '(?!\\.)';
  return new RegExp(`^${hidden}${source}$`, process.platform === 'linux' ? 'su' : 'isu');
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

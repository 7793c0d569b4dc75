import { distinctFileNames, safeFileName } from '../../files/file-name';
import { objWord } from '../../formats/meshes/write/write-obj';
import type { Preset } from '../../project/settings/export-preset';

type Tokens = Record<'project' | 'material' | 'map' | 'size' | 'udim', string>;

/** Safe and distinct. Many readers of OBJ and MTL end a name at its first space. */
export function stemsOf(names: string[], { material }: Preset): string[] {
  return distinctFileNames(material === 'obj' ? names.map((name) => objWord(safeFileName(name))) : names);
}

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

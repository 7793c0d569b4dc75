import { extensionOf } from '../files/path-parts';
import type { FileFilter } from './desktop-bridge';

/** The path as it was typed if the filters allow its extension, and otherwise with their first one added. */
export function fileToSave(typed: string, filters: FileFilter[] = []): string {
  const extensions = filters.flatMap((filter) => filter.extensions);
  return extensions.length === 0 || extensions.includes(extensionOf(typed))
    ? typed
    : `${typed}.${extensions[0]}`;
}

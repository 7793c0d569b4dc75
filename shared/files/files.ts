export interface FileInfo {
  kind: 'file' | 'folder';
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
}

export interface FolderEntry {
  name: string;
  kind: 'file' | 'folder';
}

/**
 * The host's file access. Paths are absolute, with forward slashes on every system; see `paths.ts`. A network share
 * that the user has never named looks empty, so a path from a stranger's file is safe to pass.
 */
export interface Files {
  /** Gives the bytes in shared memory, so that a task takes them without a copy. */
  read(path: string): Promise<Uint8Array>;
  /** Writes atomically, and creates missing folders. */
  write(path: string, bytes: Uint8Array): Promise<void>;
  /** Sorted by name. Of a folder that the editor may not read, only the other tiles of the images that it may. */
  list(folder: string): Promise<FolderEntry[]>;
  /** Undefined if the path does not exist. */
  stat(path: string): Promise<FileInfo | undefined>;
  /** The canonical path, with symbolic links resolved. Its last segments need not exist yet. */
  realPath(path: string): Promise<string>;
  /**
   * Finds the file that the file `from` means by `reference`, as it is written there: with backslashes, in
   * another letter case, or by a path from another computer. This is the only way to a file that a mesh names,
   * because it is also what grants the editor access to it. URLs are never followed. A name with `<UDIM>` or `<UVTILE>`
   * gives its first tile.
   */
  locate(from: string, reference: string): Promise<string | undefined>;
}

// The protocol between the page and the file service. It is internal: the two always ship together.
import type { FileInfo, FolderEntry } from '../files/files';
import type { Project } from '../project/project';
import type { ChooseRequest } from './desktop-bridge';

/** An autosave whose editor closed without saving. */
export interface Recovery {
  id: string;
  name: string;
  /** The project's own file, if it had one. */
  path?: string;
  savedAt: number;
}

export interface Startup {
  scratch: string;
  resources: string;
  userFolder: string;
  /** Where file choosers begin. */
  workingFolder: string;
  homeFolder: string;
  /** Files to open at startup. */
  paths: string[];
  samples: string[];
  recent: string[];
  recoveries: Recovery[];
  preferences: Record<string, unknown>;
  /** Of Veneer, its runtime and the system, as lines of text. */
  versions: string[];
}

export interface OpenedProject {
  project: Project;
  /** The `fileVersion` of its file, by which saving notices someone else's change. */
  version?: string;
}

/**
 * Each is `POST /api/NAME` with JSON. The bytes of files travel by `GET` and `PUT /api/file?path=`, and the entries of
 * the disk cache by `GET` and `PUT /api/cache?name=`.
 */
export interface ServiceCalls {
  startup(input: object): Startup;
  stat(input: { paths: string[] }): (FileInfo | null)[];
  list(input: { path: string }): FolderEntry[];
  realPath(input: { path: string }): string;
  mayWrite(input: { path: string }): boolean;
  locate(input: { from: string; reference: string }): string | null;
  open(input: { path: string }): OpenedProject;
  save(input: { path: string; project: Project; replaces?: string }): { version: string };
  /** Notes a file as recently used, and gives the list. */
  remember(input: { path: string }): string[];
  prefer(input: { key: string; value: unknown }): null;
  autosave(input: Omit<Recovery, 'savedAt'> & { project: Project }): null;
  recover(input: { id: string }): OpenedProject;
  discard(input: { id: string }): null;
  /** Moves a library item's or a preset's file to `deleted/` beside it, and gives its new path. */
  discardOwn(input: { path: string }): string;
  /** Later runs may no longer read this shelf folder. */
  forgetFolder(input: { path: string }): null;
  cacheIsOn(input: object): boolean;
  cacheUsage(input: object): { bytes: number; folder?: string };
  clearCache(input: object): null;
  /** Only the browser host answers these three, for its in-page chooser. */
  browse(input: { path: string }): FolderEntry[];
  /** The path that the artist means by `text`, typed in `folder`, and what is there. */
  lookUp(input: { folder: string; text: string }): { path: string; kind?: FileInfo['kind'] };
  choose(input: { paths: string[]; mode: ChooseRequest['mode'] }): null;
}

export type ServiceInput<Name extends keyof ServiceCalls> = Parameters<ServiceCalls[Name]>[0];
export type ServiceOutput<Name extends keyof ServiceCalls> = ReturnType<ServiceCalls[Name]>;

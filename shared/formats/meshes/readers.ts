import { extensionOf, stemOf } from '../../files/path-parts';
import { runTask } from '../../jobs/context';
import type { Task } from '../../jobs/task';
import { VeneerError } from '../../problems/problem';
import { MESH_EXTENSIONS } from './extensions';
import type { ModelReader, ParsedModel, WholeFile } from './model';

interface MeshFormat {
  extensions: string[];
  /** Matches the file's first bytes, where they tell the format for certain. */
  signature?: RegExp;
  load(): Promise<ModelReader>;
}

const FORMATS: MeshFormat[] = [
  { extensions: ['obj'], load: async () => (await import('./obj/read-obj')).readObj },
  {
    extensions: ['gltf', 'glb'],
    signature: /^glTF/,
    load: async () => (await import('./gltf/read-gltf')).readGltf,
  },
  {
    extensions: ['fbx'],
    signature: /^(Kaydara FBX Binary|; FBX \d)/,
    load: async () => inOneTask((await import('./fbx/read-fbx.task')).readFbxTask),
  },
  {
    extensions: ['ply'],
    signature: /^ply[\r\n]/,
    load: async () => inOneTask((await import('./ply/read-ply.task')).readPlyTask),
  },
  { extensions: ['stl'], load: async () => inOneTask((await import('./stl/read-stl.task')).readStlTask) },
];

function inOneTask(task: Task<WholeFile, ParsedModel>): ModelReader {
  return (context, bytes, path) => runTask(context, task, { bytes, name: stemOf(path) });
}

function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 64));
}

export function hasMeshSignature(bytes: Uint8Array): boolean {
  return FORMATS.some(({ signature }) => signature?.test(headOf(bytes)));
}

/** Content decides the format, and the extension where the content has no signature. */
export function readerFor(bytes: Uint8Array, path: string): Promise<ModelReader> {
  if (bytes.length === 0) throw new VeneerError('damaged-file', 'it is empty; export it again');
  const head = headOf(bytes);
  if (head.startsWith('version https://git-lfs')) {
    throw new VeneerError('damaged-file', 'it is a Git LFS pointer, not the mesh; run git lfs pull');
  }
  const extension = extensionOf(path);
  const format =
    FORMATS.find(({ signature }) => signature?.test(head)) ??
    FORMATS.find(({ extensions }) => extensions.includes(extension));
  if (format) return format.load();
  const known = MESH_EXTENSIONS.join(', ').toUpperCase();
  throw new VeneerError(
    'unsupported-format',
    `it is not a mesh that Veneer reads; export it as one of ${known}`,
  );
}

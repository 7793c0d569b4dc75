import { basename, extname, join } from '../files/paths';
import { isImagePath } from '../formats/images/extensions';
import { READERS } from '../formats/images/readers';
import { isMeshFile, MESH_EXTENSIONS } from '../formats/meshes/extensions';
import { hasMeshSignature } from '../formats/meshes/readers';
import type { Context } from '../jobs/context';
import { VeneerError } from '../problems/problem';

const FOLDER_DEPTH = 3;
const MAX_FILES = 2000;

/** Hidden files, what archivers and package managers leave, and the assets of projects. */
const SKIPPED = /^\.|^__MACOSX$|^node_modules$|\.assets$/;

export interface GatheredFile {
  file: string;
  /** The artist named this file, and not just its folder. */
  chosen: boolean;
}

export interface Gathered {
  meshes: GatheredFile[];
  images: GatheredFile[];
}

/** The meshes and images among files and folders. Others, such as an MTL dropped with its OBJ, are passed over. */
export async function gatherFiles(context: Context, paths: readonly string[]): Promise<Gathered> {
  const found = { mesh: new Map<string, boolean>(), image: new Map<string, boolean>() };
  let seen = 0;
  async function visitFolder(folder: string, depth: number): Promise<void> {
    context.signal.throwIfAborted();
    for (const { name, kind } of await context.files.list(folder)) {
      const path = join(folder, name);
      if (SKIPPED.test(name)) continue;
      if (kind === 'folder' && depth < FOLDER_DEPTH) await visitFolder(path, depth + 1);
      const list = kind === 'file' && (isMeshFile(name) ? found.mesh : isImagePath(name) && found.image);
      if (list && !list.has(path)) list.set(path, false);
      if (list && ++seen > MAX_FILES) {
        const cause = `it holds more than ${MAX_FILES} meshes and images; choose the folder of one asset`;
        throw new VeneerError('too-large', `Cannot import ${folder}: ${cause}.`);
      }
    }
  }
  for (const path of paths) {
    const kind = await kindOfPath(context, path);
    if (kind === 'folder') await visitFolder(path, 1);
    else if (kind) found[kind].set(path, true);
  }
  if (found.mesh.size + found.image.size === 0) throw nothingToImport(paths[0]);
  const listOf = (files: Map<string, boolean>): GatheredFile[] =>
    [...files].map(([file, chosen]) => ({ file, chosen }));
  return { meshes: listOf(found.mesh), images: listOf(found.image) };
}

/** By the extension, and by the content where that is none of a mesh or an image. */
export async function kindOfPath(
  context: Context,
  path: string,
): Promise<'folder' | 'mesh' | 'image' | undefined> {
  const info = await context.files.stat(path);
  if (!info) throw new VeneerError('missing-file', `Cannot read ${path}: it does not exist; check the path.`);
  if (info.kind === 'folder') return 'folder';
  if (isMeshFile(path)) return 'mesh';
  if (isImagePath(path)) return 'image';
  if (/\.(mtl|bin|txt|md|json|zip|blend)$/i.test(path)) return undefined;
  const bytes = await context.files.read(path);
  if (hasMeshSignature(bytes)) return 'mesh';
  const start = String.fromCharCode(...bytes.subarray(0, 48));
  return READERS.some(({ signature }) => signature.test(start)) ? 'image' : undefined;
}

export function nothingToImport(path: string): VeneerError {
  const remedies: Record<string, string> = {
    '.mtl': 'it holds only materials; open the OBJ that uses it',
    '.zip': 'it is an archive; unpack it and open the folder',
    '.blend': 'it is a Blender file; export it as glTF',
  };
  const formats = MESH_EXTENSIONS.join(', ').toUpperCase();
  const cause =
    remedies[extname(path).toLowerCase()] ??
    `${basename(path)} neither is nor holds a mesh or an image; choose one of ${formats}, or images such as PNG`;
  return new VeneerError('unsupported-format', `Cannot read ${path}: ${cause}.`);
}

/** Of several meshes: one that was named, then a low-poly, then the format that carries the most. */
export function chooseMesh(meshes: readonly GatheredFile[]): {
  file?: string;
  high?: string;
  others: string[];
} {
  const isHigh = (file: string): boolean => /(^|[\s_.-])(high|hi|hp)(poly)?\.\w+$/i.test(basename(file));
  const formats = ['.glb', '.gltf', '.fbx', '.obj', '.ply', '.stl'];
  const rank = ({ file, chosen }: GatheredFile): number =>
    100 * Number(isHigh(file)) + (chosen ? 0 : 10 + formats.indexOf(extname(file).toLowerCase()));
  const [file, ...rest] = meshes.toSorted((a, b) => rank(a) - rank(b)).map((each) => each.file);
  const high = rest.find(isHigh);
  return { file, high, others: rest.filter((each) => each !== high) };
}

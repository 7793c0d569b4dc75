import { basename, extname, join } from '../files/paths';
import { firstTileOf, type TileFile } from '../files/tile-names';
import { isImagePath } from '../formats/images/extensions';
import { READERS } from '../formats/images/readers';
import { isMeshFile, MESH_EXTENSIONS } from '../formats/meshes/extensions';
import { hasMeshSignature } from '../formats/meshes/readers';
import type { Context } from '../jobs/context';
import { listOfNames } from '../problems/list-of-names';
import { VeneerError } from '../problems/problem';

const FOLDER_DEPTH = 3;
const MAX_FILES = 2000;

/** Hidden files, what archivers and package managers leave, and the assets of projects. */
const SKIPPED = /^\.|^__MACOSX$|^node_modules$|\.assets$/;

/** Textures that Veneer cannot read, which an import lists so that they are not missed. */
const UNREADABLE_IMAGE = /\.(vtf|tx|tex|gif|avif|heic|jxl|jp2|ktx|basis|xcf|pvr|astc|sbsar)$/i;

const MATERIALX = /\.mtlx$/i;

const ARCHIVE = /\.(zip|rar|7z)$/i;

export interface GatheredFile {
  file: string;
  /** The artist named this file, and not just its folder. */
  chosen: boolean;
  /** Where it stands for a UDIM set: all of its files, and its path without the tile. */
  tiles?: TileFile[];
  name?: string;
}

export interface Gathered {
  meshes: GatheredFile[];
  images: GatheredFile[];
  /** MaterialX files. */
  documents: GatheredFile[];
  /** Images in formats that Veneer does not read. */
  unreadable: string[];
}

/** The meshes, images and MaterialX files among files, folders and ZIP archives. Others, such as an MTL dropped with its OBJ, are skipped. */
export async function gatherFiles(context: Context, paths: readonly string[]): Promise<Gathered> {
  const found = {
    mesh: new Map<string, boolean>(),
    image: new Map<string, boolean>(),
    materialx: new Map<string, boolean>(),
  };
  const unreadable: string[] = [];
  const archives: string[] = [];
  const tooDeep: string[] = [];
  let seen = 0;
  async function visitFolder(folder: string, depth: number): Promise<void> {
    context.signal.throwIfAborted();
    for (const { name, kind } of await context.files.list(folder)) {
      const path = join(folder, name);
      if (SKIPPED.test(name)) continue;
      if (kind === 'folder' && depth < FOLDER_DEPTH) await visitFolder(path, depth + 1);
      else if (kind === 'folder') tooDeep.push(name);
      const known = kind === 'file' ? kindOfName(name) : undefined;
      const list = known && found[known];
      if (kind === 'file' && !list && UNREADABLE_IMAGE.test(name)) unreadable.push(path);
      // One that lies at the top is more likely the download itself.
      if (kind === 'file' && depth > 1 && ARCHIVE.test(name)) archives.push(name);
      if (list && !list.has(path)) list.set(path, false);
      if (list && ++seen > MAX_FILES) {
        const cause = `it holds more than ${MAX_FILES} meshes and images; choose the folder of one asset`;
        throw new VeneerError('too-large', `Cannot import ${folder}: ${cause}.`);
      }
    }
  }
  for (const given of paths) {
    const path = await firstTileOf(context.files, given);
    const kind = await kindOfPath(context, path);
    if (kind === 'folder') await visitFolder(path, 1);
    else if (kind === 'archive') await visitFolder(await folderOfArchive(context, path), 1);
    else if (kind) found[kind].set(path, true);
  }
  if (tooDeep.length > 0) {
    const message = `Folders more than ${FOLDER_DEPTH} levels deep are not searched; open ${listOfNames(tooDeep)} too if it holds maps.`;
    context.warn({ code: 'unused-files', message });
  }
  if (found.mesh.size + found.image.size + found.materialx.size === 0) throw nothingToImport(paths[0]);
  // Sketchfab's downloads keep the mesh in an archive of its own, beside the textures.
  if (found.mesh.size === 0 && archives.length > 0) {
    const message = `No mesh was found, but archives inside a folder or an archive are not opened; unpack ${listOfNames(archives)} if it holds one.`;
    context.warn({ code: 'unused-files', message });
  }
  const listOf = (files: Map<string, boolean>): GatheredFile[] =>
    [...files].map(([file, chosen]) => ({ file, chosen }));
  return {
    meshes: listOf(found.mesh),
    images: listOf(found.image),
    documents: listOf(found.materialx),
    unreadable,
  };
}

/** Unpacks what an import may need: meshes, their side files and images, and archives so that it can name them. */
export async function folderOfArchive(context: Context, path: string): Promise<string> {
  const isAsset = (name: string): boolean =>
    kindOfName(name) !== undefined ||
    UNREADABLE_IMAGE.test(name) ||
    ARCHIVE.test(name) ||
    /\.(mtl|bin)$/i.test(name);
  const { unpackArchive } = await import('./unpack-archive');
  return unpackArchive(
    context,
    path,
    (name) => isAsset(name) && !name.split('/').some((part) => SKIPPED.test(part)),
  );
}

function kindOfName(path: string): 'mesh' | 'image' | 'materialx' | undefined {
  if (MATERIALX.test(path)) return 'materialx';
  return isMeshFile(path) ? 'mesh' : isImagePath(path) ? 'image' : undefined;
}

/** By the extension, and by the content where that is none of a mesh or an image. */
export async function kindOfPath(
  context: Context,
  path: string,
): Promise<'folder' | 'archive' | 'mesh' | 'image' | 'materialx' | undefined> {
  const info = await context.files.stat(path);
  if (!info) throw new VeneerError('missing-file', `Cannot read ${path}: it does not exist; check the path.`);
  if (info.kind === 'folder') return 'folder';
  if (/\.zip$/i.test(path)) return 'archive';
  if (kindOfName(path)) return kindOfName(path);
  if (/\.(mtl|bin|txt|md|json|blend)$/i.test(path)) return undefined;
  const bytes = await context.files.read(path);
  if (hasMeshSignature(bytes)) return 'mesh';
  const start = String.fromCharCode(...bytes.subarray(0, 48));
  return READERS.some(({ signature }) => signature.test(start)) ? 'image' : undefined;
}

const UNPACK = 'of archives, Veneer reads only ZIP; unpack it and open the folder';

export function nothingToImport(path: string): VeneerError {
  const remedies: Record<string, string> = {
    '.mtl': 'it holds only materials; open the OBJ that uses it',
    '.rar': UNPACK,
    '.7z': UNPACK,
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

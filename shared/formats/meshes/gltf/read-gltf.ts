import type { GLTF } from '@gltf-transform/core';
import { stemOf } from '../../../files/path-parts';
import { runTask, type Context } from '../../../jobs/context';
import { VeneerError } from '../../../problems/problem';
import type { ParsedModel } from '../model';
import { bytesOfDataUri, openContainer, spellingsOfUri } from './container';
import { decodeGltfTask } from './decode-gltf.task';
import { checkLayout, type GltfJson } from './layout';

/** A glTF with its buffers gathered, ready to be decoded in a task. */
export interface OpenedGltf {
  json: GLTF.IGLTF;
  layout: GltfJson;
  buffers: Uint8Array[];
  /** The file's stem: the fallback for unnamed objects and images. */
  name: string;
  sideFiles: string[];
}

export async function readGltf(context: Context, bytes: Uint8Array, path: string): Promise<ParsedModel> {
  const opened = await openGltf(context, bytes, path);
  return { ...(await runTask(context, decodeGltfTask, opened)), sideFiles: opened.sideFiles };
}

export async function openGltf(context: Context, bytes: Uint8Array, path: string): Promise<OpenedGltf> {
  const { json, binary = new Uint8Array() } = openContainer(bytes);
  const layout = checkLayout(json);
  const sideFiles: string[] = [];
  const buffers: Uint8Array[] = [];
  for (const buffer of layout.buffers) {
    const held = isFallback(buffer) || buffer.uri === undefined ? binary : bytesOfDataUri(buffer.uri);
    const file = held ? undefined : await findBuffer(context, path, buffer.uri ?? '');
    if (file) sideFiles.push(file);
    buffers.push(held ?? (await context.files.read(file ?? '')));
  }
  return { json, layout, buffers, name: stemOf(path), sideFiles };
}

/** A meshopt fallback buffer holds the uncompressed data for other readers, and is often absent. */
function isFallback({ extensions = {} }: Pick<GLTF.IBuffer, 'extensions'>): boolean {
  return Object.values(extensions).some(
    (extension) => (extension as { fallback?: boolean } | null)?.fallback,
  );
}

async function findBuffer(context: Context, path: string, uri: string): Promise<string> {
  const spellings = spellingsOfUri(uri);
  for (const reference of spellings) {
    const file = await context.files.locate(path, reference);
    if (file) return file;
  }
  const cause = /^[a-z][a-z0-9+.-]+:\/\//i.test(uri)
    ? 'an address that Veneer does not fetch'
    : 'which is missing';
  throw new VeneerError(
    'missing-file',
    `its geometry lies in ${spellings[0]}, ${cause}; put that file beside it`,
  );
}

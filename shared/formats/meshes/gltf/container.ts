// glTF 2.0, section 4: a GLB is a JSON chunk and a binary chunk.
import type { GLTF } from '@gltf-transform/core';
import { viewOf } from '../../../files/bytes';
import { parseJson } from '../../../files/parse-json';
import { VeneerError } from '../../../problems/problem';
import { damaged } from '../damaged';

const GLB_MAGIC = 0x46546c67;
const BINARY_CHUNK = 0x004e4942;

interface Container {
  json: GLTF.IGLTF;
  /** The buffer that a GLB holds. */
  binary?: Uint8Array;
}

export function openContainer(bytes: Uint8Array): Container {
  const view = viewOf(bytes);
  if (bytes.length < 4 || view.getUint32(0, true) !== GLB_MAGIC) return { json: readJson(bytes) };
  if (bytes.length < 20) throw damaged('it is cut short');
  if (view.getUint32(4, true) !== 2) throw wrongVersion(view.getUint32(4, true));
  const chunkAt = (at: number): Uint8Array => {
    const end = at + 8 + view.getUint32(at, true);
    if (end > bytes.length) throw damaged('it is cut short');
    return bytes.subarray(at + 8, end);
  };
  const text = chunkAt(12);
  const next = 20 + text.length;
  const hasBinary = next + 8 <= bytes.length && view.getUint32(next + 4, true) === BINARY_CHUNK;
  // Some exporters pad the JSON with zeros where spaces belong.
  const json = readJson(text.subarray(0, text.findLastIndex((byte) => byte !== 0) + 1));
  return { json, binary: hasBinary ? chunkAt(next) : undefined };
}

function readJson(bytes: Uint8Array): GLTF.IGLTF {
  const json = parseJson(bytes).value as Partial<GLTF.IGLTF> | null;
  const version = json?.asset?.version;
  if (version === undefined) throw damaged('it has no "asset" entry, so it is no glTF');
  if (!/^2\b/.test(String(version))) throw wrongVersion(parseFloat(version));
  return { ...json, asset: { ...json?.asset, version: '2.0' } };
}

function wrongVersion(version: number): VeneerError {
  return new VeneerError('unsupported-format', `it is glTF ${version}; export it as glTF 2.0`);
}

/** Undefined for any other kind of URI. */
export function bytesOfDataUri(uri: string): Uint8Array | undefined {
  if (!/^data:/i.test(uri)) return undefined;
  let text;
  try {
    text = atob(uri.slice(uri.indexOf(',') + 1));
  } catch {
    throw damaged('its embedded data is not valid base64');
  }
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** The file names that a URI may stand for: decoded, and as written, since many exporters do not encode. */
export function spellingsOfUri(uri: string): string[] {
  try {
    return [...new Set([decodeURIComponent(uri), uri])];
  } catch {
    return [uri];
  }
}

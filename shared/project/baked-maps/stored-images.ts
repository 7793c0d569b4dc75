// Images in the disk cache. An entry is named by the content of all that it was computed from, and by the program
// that computed it, so it can be missing but never stale.
import { bytesOf } from '../../files/bytes';
import { fileVersion } from '../../files/file-version';
import { extname } from '../../files/paths';
import { encodeText } from '../../files/text';
import { loadMesh } from '../../formats/meshes/load-mesh';
import { bitsOf, type ChannelCount, type Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import { toShared } from '../../jobs/shared-memory';
import type { Mesh } from '../../mesh/mesh';
import type { Project } from '../project';
import { mapPaths, pathsOf } from '../project-paths';
import { withSortedKeys } from './digest';

async function sha256(view: ArrayBufferView): Promise<string> {
  // The digest takes no shared memory.
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(bytesOf(view))));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

const meshDigests = new WeakMap<Mesh, Promise<unknown>>();

/** Of the mesh as it is loaded, so that side files and transforms count and its embedded textures do not. */
function digestOfMesh(mesh: Mesh): Promise<unknown> {
  const members = async (): Promise<unknown> =>
    Promise.all(
      Object.entries(mesh).map(async ([key, value]) => [
        key,
        ArrayBuffer.isView(value) ? await sha256(value) : value,
      ]),
    );
  const digest = meshDigests.get(mesh) ?? members();
  meshDigests.set(mesh, digest);
  return digest;
}

async function digestOfFile({ cache, files }: Context, path: string): Promise<string> {
  const { digest } = await cache.obtain(`sha-256:${await fileVersion(files, path)}`, async () => ({
    digest: (await files.stat(path)) ? await sha256(await files.read(path)) : 'missing',
  }));
  // Some formats are told by their name alone.
  return digest + extname(path).toLowerCase();
}

/**
 * The name of what is computed from a project's mesh and from `inputs`: plain data, in which each path under the key `file`
 * stands for its content. Undefined where there is no cache, or an input cannot be read.
 */
export async function entryName(
  context: Context,
  { mesh, scene }: Project,
  inputs: unknown,
): Promise<string | undefined> {
  const { disk } = context;
  if (!disk || !(await disk.isOn())) return undefined;
  // One file of an environment may stand for the six faces of a cube.
  if (pathsOf(inputs).some((path) => path === scene.environment.file)) return undefined;
  try {
    const digests = new Map<string, string>();
    for (const path of pathsOf(inputs)) digests.set(path, await digestOfFile(context, path));
    const content = mapPaths(inputs, (path) => digests.get(path) ?? path);
    const all = [__VENEER_BUILD__, disk.runtime, await digestOfMesh(await loadMesh(context, mesh)), content];
    return await sha256(encodeText(JSON.stringify(all, withSortedKeys)));
  } catch {
    context.signal.throwIfAborted();
    return undefined;
  }
}

/** Width, height, channels and bits follow the samples, which so stay aligned. */
const TRAILER_BYTES = 16;

/** The samples are copied before the first `await`, so the image may change afterward. */
export async function storeImage({ disk }: Context, name: string, image: Image): Promise<void> {
  const bytes = new Uint8Array(image.data.byteLength + TRAILER_BYTES);
  bytes.set(bytesOf(image.data));
  bytes.set(
    bytesOf(Uint32Array.of(image.width, image.height, image.channels, bitsOf(image))),
    image.data.byteLength,
  );
  await disk?.write(name, bytes);
}

export async function readStoredImage({ disk }: Context, name: string): Promise<Image | undefined> {
  const read = await disk?.read(name);
  if (!read) return undefined;
  const { buffer, byteOffset } = toShared(read);
  const [width, height, channels, bits] = new Uint32Array(
    new Uint8Array(read.subarray(-TRAILER_BYTES)).buffer,
  );
  const length = width * height * channels;
  if ((length * bits) / 8 + TRAILER_BYTES !== read.length) return undefined;
  const type = bits === 8 ? Uint8Array : bits === 16 ? Uint16Array : Float32Array;
  return {
    width,
    height,
    channels: channels as ChannelCount,
    data: new type(buffer as ArrayBuffer, byteOffset, length),
  };
}

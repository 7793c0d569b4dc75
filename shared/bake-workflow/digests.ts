// What a result was baked from, so that it can be marked stale. These only detect change, and guard nothing.
import type { BakeResult } from '../bake/settings/settings';
import type { BakeMapName } from '../channels/baked-maps';
import { basename } from '../files/paths';
import { encodeText } from '../files/text';
import { loadMesh, meshVersion } from '../formats/meshes/load-mesh';
import { loadGeometry } from '../formats/meshes/load-model';
import type { Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import type { Mesh } from '../mesh/mesh';
import type { MeshSource } from '../mesh/mesh-source';
import type { Project } from '../project/project';

function digestOf(arrays: (Int32Array | Uint8Array)[]): string {
  let [first, second] = [0x243f6a88, 0x13198a2e];
  for (const words of arrays) {
    for (let at = 0; at < words.length; at++) {
      first = Math.imul(first ^ words[at], 0x9e3779b1);
      first ^= first >>> 15;
      second = Math.imul(second + first, 0x85ebca6b) ^ (second >>> 13);
    }
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Paths count by their file names, so that a digest survives a move of the folder. */
function textOf(value: unknown): Uint8Array {
  return encodeText(
    JSON.stringify(value, (key, member) => (key === 'file' && member ? basename(member) : member)),
  );
}

function digestOfMesh({ positions, normals, uvs, uvs2, colors, indices, parts, slots }: Mesh): string {
  const arrays = [positions, normals, uvs, uvs2, colors, indices].filter((array) => array !== undefined);
  const words = arrays.map(({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length));
  return digestOf([...words, textOf([parts, slots])]);
}

async function digestOfSource(context: Context, source: MeshSource): Promise<string> {
  const { digest } = await context.cache.obtain(
    `mesh-digest:${await meshVersion(context, source)}`,
    async () => ({
      digest: digestOfMesh(
        await (source.kind === 'file' ? loadGeometry(context, source.file) : loadMesh(context, source)),
      ),
    }),
  );
  return digest;
}

/** Of the geometry, so that exporting the same mesh again changes nothing. */
export async function meshesDigest(
  context: Context,
  { mesh, bake: { high, rays } }: Project,
): Promise<string> {
  const files = [high.file, high.file && rays.cage === 'file' ? rays.file : undefined];
  const others = files.flatMap((file) => (file ? [{ kind: 'file' as const, file }] : []));
  return digestOf([
    textOf(await Promise.all([mesh, ...others].map((each) => digestOfSource(context, each)))),
  ]);
}

export function settingsDigest({ bake, scene }: Project, material: Material, map: BakeMapName): string {
  const { ambient, diffuse } = material.shading;
  const own: Partial<Record<BakeMapName, unknown>> = {
    normal: bake.high.normalMaps,
    'object-normal': bake.high.normalMaps,
    ao: bake.occlusion,
    'bent-normal': bake.occlusion,
    height: bake.height,
    curvature: bake.curvature,
    thickness: bake.thickness,
    id: bake.id,
    lightmap: [bake.lightmap, scene.ambient, scene.lights, scene.environment, ambient, diffuse],
  };
  const { green, frame, ...output } = bake.output;
  const tangents = map === 'normal' || map === 'bent-normal' ? [green, frame] : [];
  return digestOf([
    textOf([bake.rays, bake.painted, output, tangents, material.width, material.height, own[map]]),
  ]);
}

/** Why a result no longer fits the project, if it does not. `meshes` is the project's `meshesDigest`. */
export function staleReason(
  project: Project,
  result: BakeResult,
  meshes: string,
): 'meshes' | 'settings' | undefined {
  if (result.digests.meshes !== meshes) return 'meshes';
  const material = project.materials.find(({ id }) => id === result.material);
  return material && result.digests.settings !== settingsDigest(project, material, result.map)
    ? 'settings'
    : undefined;
}

// Detail that the normal maps hold beyond the high-poly's shape: its own normal maps, and rounded edges.
import type { Context } from '../../jobs/context';
import { normalize } from '../../math/vectors';
import { SurfaceFrame, type MeshWithTangents } from '../../normal-math/frame';
import { BATCH_RAYS } from '../../rays/layout';
import type { BakeSamples } from '../sampling/samples';
import { loadHighPoly } from '../scene/high-poly';
import type { BakeJob } from '../scene/job';
import { materialAt, readChannel, type BakeMaterial } from '../scene/materials';
import { placeMesh } from '../scene/placement';
import { highFilesOf, type BakeSettings } from '../settings/settings';
import type { Surroundings } from './map';

export interface HighNormalMaps {
  /** The high-poly with tangents. Its triangles are in the same order. */
  mesh: MeshWithTangents;
  materials: BakeMaterial[];
}

export async function loadHighNormalMaps(
  context: Context,
  { settings, scene }: BakeJob,
  surroundings: Surroundings,
): Promise<HighNormalMaps | undefined> {
  const { file, normalMaps } = settings.high;
  if (!file || !normalMaps) return undefined;
  const materials = await surroundings.materials.load(context, ['normal']);
  const hasMaps = materials.some(({ channels }) => channels.normal);
  const mesh = hasMaps
    ? await loadHighPoly(context, highFilesOf(settings), scene.low, { tangents: true })
    : undefined;
  if (!mesh?.tangents) {
    const message = `${file} has no tangent-space normal map on its UVs, so only its shape is baked; export it with its materials.`;
    context.warn({ code: 'nothing-to-transfer', message, file });
    return undefined;
  }
  return { mesh: (scene.alignment ? placeMesh(mesh, scene.alignment) : mesh) as MeshWithTangents, materials };
}

/** Rounding one point costs about this many rays. */
export function bevelCost({ bevel }: BakeSettings): number {
  return bevel.enabled ? 16 : 0;
}

const rounded = new Float64Array(3 * BATCH_RAYS);
const mapped = new Float64Array(3 * BATCH_RAYS);
const vector = new Float64Array(3);

function roundEdges({ count, triangles, weights, normals, rounder }: BakeSamples): void {
  rounded.set(normals);
  for (let i = 0; i < count; i++) {
    if (triangles[i] >= 0) rounder?.round(triangles[i], weights[2 * i], weights[2 * i + 1], rounded, 3 * i);
  }
}

/** Each sample's unit normal in the mesh's axes, with rounded edges if they are baked. */
export function roundedNormals(samples: BakeSamples): Float64Array {
  if (!samples.rounder) return samples.normals;
  samples.once(roundEdges);
  return rounded;
}

/** As `roundedNormals`, with the high-poly's normal maps where it has any. */
export function detailedNormals(samples: BakeSamples, maps?: HighNormalMaps): Float64Array {
  const { count, triangles, weights } = samples;
  const normals = roundedNormals(samples);
  if (!maps) return normals;
  const { mesh, materials } = maps;
  const frame = new SurfaceFrame(mesh, 'per-pixel');
  mapped.set(normals);
  for (let index = 0, at = 0; index < count; index++, at += 3) {
    const triangle = triangles[index];
    if (triangle < 0 || !materialAt(mesh, materials, triangle)?.channels.normal) continue;
    readChannel(mesh, materials, 'normal', triangle, weights[2 * index], weights[2 * index + 1], vector);
    frame.moveTo(triangle, weights[2 * index], weights[2 * index + 1]);
    frame.toObject(vector);
    normalize(vector, 0);
    const side = samples.isFlipped[index] ? -1 : 1;
    for (let axis = 0; axis < 3; axis++)
      mapped[at + axis] += side * vector[axis] - samples.normals[at + axis];
    normalize(mapped, at);
  }
  return mapped;
}

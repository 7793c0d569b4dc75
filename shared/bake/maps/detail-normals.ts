// Detail that the normal maps hold beyond the high-poly's shape: its own normal maps, and rounded edges.
import { normalize } from '../../math/vectors';
import { SurfaceFrame } from '../../normal-math/frame';
import { BATCH_RAYS } from '../../rays/layout';
import type { BakeSamples } from '../sampling/samples';
import { materialAt, readChannel } from '../scene/materials';
import type { BakeSettings } from '../settings/settings';
import type { HighNormalMaps } from './high-normal-maps';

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

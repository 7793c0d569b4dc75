import type { FloatImage, Size } from '../../image/image';
import type { Bounds, Mesh } from '../../mesh/mesh';
import type { MeshWithTangents } from '../../normal-math/frame';
import type { RayTree } from '../../rays/layout';
import type { BakeSettings } from '../settings/settings';
import type { Cage } from './cage';

/** The meshes, ready for rays. It is plain data in shared memory. */
export interface BakeScene {
  low: MeshWithTangents;
  /** The low-poly itself where there is no other. */
  high: Mesh;
  tree: RayTree;
  /** For each triangle of the low-poly, the group of the tree that it is matched with. */
  groups?: Uint16Array;
  /** Absent where a mesh is baked onto itself, which takes no rays from a cage. */
  cage?: Cage;
  /** Of both meshes. */
  bounds: Bounds;
  diagonal: number;
  /** How far off a surface a ray starts, so that rounding does not make it hit that surface. */
  clearance: number;
}

/** What an artist painted, on the first UV set. Each has one channel and any size. */
export interface PaintedControls {
  /** Middle gray keeps the ray distance, white doubles it, and black makes it nothing. */
  distance?: FloatImage;
  /** White turns rays square to the surface. */
  skew?: FloatImage;
}

/** One pass over one texture. */
export interface BakeJob {
  scene: BakeScene;
  settings: BakeSettings;
  size: Size;
  /** Indices into the low-poly's slots. */
  slots: readonly number[];
  uvSet: 0 | 1;
  painted?: PaintedControls;
}

/** The bits that say what happened at a texel. */
export const TEXEL = { covered: 1, missed: 2, backFace: 4, overlapped: 8 } as const;

import type { FloatImage, Size } from '../../image/image';
import { partOfTriangle, type Bounds, type Mesh, type Vector3 } from '../../mesh/mesh';
import type { MeshWithTangents } from '../../normal-math/frame';
import type { RayTree } from '../../rays/layout';
import type { HitFilter } from '../../rays/tracer';
import type { BakeSettings } from '../settings/settings';
import type { Cage } from './cage';
import type { Placement } from './placement';
import type { SmoothPatches } from './smooth-patches.task';

/**
 * Which faces of a material are meant to be seen. A card is cut out by an opacity map, and is two-sided whatever its
 * material says.
 */
export type Sidedness = 'one-sided' | 'two-sided' | 'card';

/** What rounding the high-poly's edges takes. */
export interface Bevel extends SmoothPatches {
  /** In the mesh's units. */
  radius: number;
  /** Whether separate pieces are rounded into each other. */
  joints: boolean;
}

/**
 * The meshes, ready for rays, in the low-poly's units and axes. The triangles of excluded objects are collapsed.
 * It is plain data in shared memory, so tasks take it without a copy.
 */
export interface BakeScene {
  low: MeshWithTangents;
  /** The low-poly itself where there is no other. */
  high: Mesh;
  /** Over `high`. */
  tree: RayTree;
  /** For each triangle of the low-poly, the group of the tree that it sees, where 0 is all. */
  groups?: Uint16Array;
  /** The group of each triangle of the high-poly. */
  highGroups?: Uint16Array;
  /** For each slot of the high-poly. Empty where materials are not read. */
  sidedness: Sidedness[];
  /** Absent where a mesh is baked onto itself, which takes no rays from a cage. */
  cage?: Cage;
  /** Present where edges are rounded. */
  bevel?: Bevel;
  /** What has moved the high-poly from where its files have it. */
  alignment?: Placement;
  /** The high-poly needs an alignment and has not been given it, so rays are bound to miss. */
  isMisaligned?: boolean;
  /** Has been subtracted from all positions. It is zero unless the mesh lies far from the origin. */
  origin: Vector3;
  /** Of both meshes. */
  bounds: Bounds;
  diagonal: number;
  /** How far off a surface a ray starts, so that rounding does not make it hit that surface. */
  clearance: number;
  /**
   * Bakes as the release of format 1 did, so that its projects keep the look of their quick bakes: hulls occlude,
   * only texel centers are sampled, and open surfaces are thick.
   */
  asFormat1: boolean;
}

/** Picks the front face of a doubled surface, and passes through cutouts by the given test. */
export function hitFilterOf(
  { clearance, asFormat1 }: BakeScene,
  alphaTest: HitFilter['alphaTest'],
): HitFilter {
  return { alphaTest, backFaceOffset: asFormat1 ? 0 : clearance };
}

/** What an artist painted, on the first UV set. Each has one channel and any size. */
export interface PaintedControls {
  /** Middle gray keeps the ray distance, white doubles it, and black makes it 0. */
  distance?: FloatImage;
  /** White turns rays perpendicular to the surface. */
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

/** Flags for what happened at a texel. `repeated` is where a face from another UV tile lands on a covered one. */
export const TEXEL = { covered: 1, missed: 2, backFace: 4, overlapped: 8, repeated: 16 } as const;

export function sidednessOf({ high, sidedness }: BakeScene, triangle: number): Sidedness {
  return sidedness[high.parts[partOfTriangle(high, triangle)].slot] ?? 'one-sided';
}

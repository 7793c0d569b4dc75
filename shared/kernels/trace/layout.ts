// All threads share one memory, so a kernel has no static data: what it writes lies in its thread's workspace.
// shared/rays/layout.ts is the other side of this file.

/** Three vertices of 16 bytes. Their fourth words are the triangle's index, its group and its cutout. */
export const TRIANGLE_BYTES: u32 = 48;
/** Set in a stored index, so that it is no denormal to the vector unit. */
export const INDEX_TAG: u32 = 0x40000000;
export const LEAF_TRIANGLES: u32 = 4;

/** Four children: the least and the greatest x of each, then y and z, then their references. */
export const NODE_BYTES: u32 = 128;
export const CHILDREN: u32 = 96;

/**
 * Each child also lies in a flat cylinder about its box's center, `discOffset` bytes after the node. It hugs
 * a patch of surface far more closely than a box does. `SHIFT` moves it along its axis.
 */
export const DISC_AXIS: u32 = 0;
export const DISC_SHIFT: u32 = 48;
export const DISC_RADIUS: u32 = 64;
export const DISC_HALF_THICKNESS: u32 = 80;
/** The axis times any point of the middle plane. */
export const DISC_PLANE: u32 = 96;
/** The radius of a sphere about the disc's center that also holds the child. It is tighter where that is not flat. */
export const DISC_SPHERE: u32 = 112;

/** The address of the next free node. */
export const NODE_COUNTER: u32 = 16;

/** Byte offsets in the workspace. */
export const RAY_STACK: u32 = 0;
/** For a packet or a fan. */
export const WIDE_STACK: u32 = 0x1000;
export const FAN_TABLES: u32 = 0x3000;
export const PACKET: u32 = 0x6000;
export const BUILD_BINS: u32 = 0x7000;
export const BUILD_FRAMES: u32 = 0x8000;
export const SINGLES_STACK: u32 = 0x9000;

export let triangles: u32 = 0;
export let root: u32 = 0;
/** 0 in a tree without discs. */
export let discOffset: u32 = 0;
/** 0 in a tree without opacity masks. */
export let cutouts: u32 = 0;
export let workspace: u32 = 0;

export function attach(
  trianglesAt: u32,
  rootAt: u32,
  discsAfter: u32,
  cutoutsAt: u32,
  workspaceAt: u32,
): void {
  triangles = trianglesAt;
  root = rootAt;
  discOffset = discsAfter;
  cutouts = cutoutsAt;
  workspace = workspaceAt;
}

/** A reference is a node's address, or else odd: a run of triangles. */
export function leafReference(first: u32, count: u32): u32 {
  return (first << 4) | (count << 1) | 1;
}

export function leafAddress(reference: u32): u32 {
  return triangles + (reference >> 4) * TRIANGLE_BYTES;
}

/** A bit for each triangle of the leaf. */
export function leafLanes(reference: u32): i32 {
  return (1 << ((reference >> 1) & 7)) - 1;
}

// A clone stroke copies what lies below its layer from another place, and so follows later changes to that.
import { mat4, vec3 } from 'gl-matrix';
import * as z from 'zod';
import type { FloatImage } from '../image/image';
import type { RayTree } from '../rays/layout';

const vector = z.tuple([z.number(), z.number(), z.number()]);

/** A point of the surface, and the direction that the view had to its right there. */
const anchorSchema = z.strictObject({ position: vector, normal: vector, right: vector });

/** What lies around `from` is painted around `to`. */
export const cloneSchema = z.strictObject({ from: anchorSchema, to: anchorSchema });

export type Clone = z.output<typeof cloneSchema>;
export type CloneAnchor = Clone['from'];

/** What the clone strokes of one layer read. */
export interface CloneSource {
  /** Of the rest pose. */
  tree: RayTree;
  /** For each of the mesh's parts: its first triangle, and an index into `textures` or -1. */
  parts: { firstTriangle: number; texture: number }[];
  /** The canvas's own texture, then other UDIM tiles. Each has an image for each of the canvas's targets, as paint holds them. */
  textures: FloatImage[][];
  /** The normal channel is in object space. */
  objectNormals: boolean;
}

function frameFromAnchor({ position, normal, right }: CloneAnchor): mat4 {
  const out = vec3.normalize([0, 0, 0], normal);
  const up = vec3.cross([0, 0, 0], out, right);
  const axes = [vec3.cross([0, 0, 0], vec3.normalize(up, up), out), up, out];
  return [...axes.flatMap((axis) => [...axis, 0]), ...position, 1];
}

/** The rigid motion from where the brush is to where it reads. */
export function sourceFromBrush({ from, to }: Clone): mat4 {
  const anchorFromFrame = mat4.invert([], frameFromAnchor(to));
  return anchorFromFrame
    ? mat4.multiply([], frameFromAnchor(from), anchorFromFrame)
    : mat4.fromTranslation([], vec3.subtract([0, 0, 0], from.position, to.position));
}

/** In mesh sizes: how far above or below the moved point the surface to read may lie. */
export function cloneReach(brushSize: number): number {
  return Math.max(brushSize, 0.1);
}

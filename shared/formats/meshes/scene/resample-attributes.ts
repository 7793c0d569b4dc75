import type { Accessor } from '@gltf-transform/core';
import { NORMALIZED_ONE } from '../gltf/primitive';
import type { AttributeArray } from '../write/gltf-draft';

/** A new vertex: a copy of an old one, or a mix of the three corners of a triangle that was cut. */
export type VertexOrigin = number | { vertices: number[]; weights: number[] };

const arrayOf = (accessor: Accessor): AttributeArray => accessor.getArray() as AttributeArray;

/** The stored value that stands for 1. */
const oneOf = (accessor: Accessor): number =>
  (accessor.getNormalized() && NORMALIZED_ONE[accessor.getComponentType()]) || 1;

/** An attribute at the new vertices, in its own component type. Mixed skin weights are left to `mixSkin`. */
export function resample(
  accessor: Accessor,
  origins: VertexOrigin[],
  semantic: string,
  isMorphTarget: boolean,
): AttributeArray {
  const [source, width] = [arrayOf(accessor), accessor.getElementSize()];
  const values = new (source.constructor as Float32ArrayConstructor)(origins.length * width);
  const isFloat = source instanceof Float32Array;
  // Other integers are IDs, which cannot be averaged.
  const isContinuous = isFloat || accessor.getNormalized() || /^(POSITION|TEXCOORD)/.test(semantic);
  const isDirection = !isMorphTarget && /^(NORMAL|TANGENT)$/.test(semantic);
  origins.forEach((origin, vertex) => {
    const nearest =
      typeof origin === 'number'
        ? origin
        : origin.vertices[origin.weights.indexOf(Math.max(...origin.weights))];
    for (let part = 0; part < width; part++) values[vertex * width + part] = source[nearest * width + part];
    if (typeof origin === 'number' || !isContinuous) return;
    const mixed = Array.from({ length: isDirection ? 3 : width }, (_, part) =>
      origin.vertices.reduce(
        (sum, from, corner) => sum + origin.weights[corner] * source[from * width + part],
        0,
      ),
    );
    const scale = isDirection ? oneOf(accessor) / Math.hypot(...mixed) : 1;
    if (scale === Infinity) return;
    values.set(
      mixed.map((value) => (isFloat ? scale * value : Math.round(scale * value))),
      vertex * width,
    );
  });
  return values;
}

/** One JOINTS and WEIGHTS pair: the old accessors, and their values at the new vertices. */
export interface SkinSet {
  joints: [Accessor, AttributeArray];
  weights: [Accessor, AttributeArray];
}

/** Gives each mixed vertex the strongest joints of its triangle's corners, with weights that sum to 1. */
export function mixSkin(sets: SkinSet[], origins: VertexOrigin[]): void {
  origins.forEach((origin, vertex) => {
    if (typeof origin === 'number' || sets.length === 0) return;
    const sums = new Map<number, number>();
    for (const {
      joints: [joints],
      weights: [weights],
    } of sets) {
      origin.vertices.forEach((from, corner) => {
        for (let at = 4 * from; at < 4 * from + 4; at++) {
          const [joint, weight] = [arrayOf(joints)[at], arrayOf(weights)[at] / oneOf(weights)];
          sums.set(joint, (sums.get(joint) ?? 0) + origin.weights[corner] * weight);
        }
      });
    }
    const strongest = [...sums].sort((a, b) => b[1] - a[1]).slice(0, 4 * sets.length);
    const total = strongest.reduce((sum, [, weight]) => sum + weight, 0) || 1;
    // The strongest comes last and takes what rounding has left.
    let rest = 1;
    for (let rank = 4 * sets.length - 1; rank >= 0; rank--) {
      const {
        joints: [, joints],
        weights: [accessor, weights],
      } = sets[rank >> 2];
      const [joint, weight] = strongest[rank] ?? [0, 0];
      const stored = oneOf(accessor) * (rank === 0 ? rest : Math.max(weight / total, 0));
      const at = 4 * vertex + (rank & 3);
      weights[at] = accessor.getNormalized() ? Math.round(stored) : stored;
      joints[at] = weights[at] > 0 ? joint : 0;
      rest -= weights[at] / oneOf(accessor);
    }
  });
}

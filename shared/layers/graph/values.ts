// Small nodes, which are left out where they would change nothing.
import type { Scaling } from '../blocks/adjust';
import type { Blending } from '../blocks/blend';
import { isPacked, type StoredImage } from '../blocks/stored';
import type { ValueKind } from '../filters/filter';
import type { BlendMode } from '../stack/blend-modes';
import { createNode, type Node } from './node';

export function constant(values: readonly number[]): Node {
  return createNode('constant', [], [...values], { components: values.length });
}

/** Plane -1 is alpha. */
export function pick(node: Node, planes: number[], keepsAlpha = true): Node {
  const alpha = keepsAlpha && node.alpha;
  const isAll = planes.length === node.components && planes.every((plane, index) => plane === index);
  if (isAll && alpha === node.alpha) return node;
  return createNode('pick', [node], { planes, alpha }, { components: planes.length, alpha });
}

/** A gray from a color, or a color from a gray. */
export function withComponents(node: Node, kind: ValueKind): Node {
  if (kind !== 'scalar') return node.components === 3 ? node : pick(node, [0, 0, 0]);
  return node.components === 1 ? node : createNode('gray', [node], undefined, { components: 1 });
}

export function scale(node: Node, scaling: Scaling): Node {
  const { gains, biases, saturate } = scaling;
  const isSame = !saturate && gains.every((gain) => gain === 1) && biases.every((bias) => bias === 0);
  return isSame ? node : createNode('scale', [node], scaling);
}

/** From the (v + 1) / 2 that a color or a file holds. */
export function decodeVector(node: Node): Node {
  return scale(withComponents(node, 'vector'), { gains: [2, 2, 2], biases: [-1, -1, -1] });
}

export function encodeVector(node: Node): Node {
  return scale(node, { gains: [0.5, 0.5, 0.5], biases: [0.5, 0.5, 0.5] });
}

/** An absent weight is 1. */
export function timesOpacity(weight: Node | undefined, opacity: number): Node | undefined {
  if (opacity === 1) return weight;
  return weight ? scale(weight, { gains: [opacity], biases: [0] }) : constant([opacity]);
}

export function weigh(node: Node, weight: Node | undefined): Node {
  return weight ? createNode('weigh', [node, weight], undefined, { alpha: true }) : node;
}

/** Over nothing, the source keeps its color even where it is transparent. */
export function blend(
  backdrop: Node | undefined,
  source: Node,
  mode: BlendMode,
  range: Blending['range'],
): Node {
  if (!backdrop || (mode === 'normal' && !source.alpha)) return source;
  const alpha = backdrop.alpha && source.alpha;
  const [read, ...weights] = source.operation === 'weigh' ? source.inputs : [source];
  const stored = read.operation === 'read' ? (read.settings as StoredImage) : undefined;
  if (mode === 'normal' && stored && isPacked(stored.image)) {
    return createNode('overImage', [backdrop, ...weights], stored, { alpha, uniform: false });
  }
  return createNode('blend', [backdrop, source], { mode, range }, { alpha });
}

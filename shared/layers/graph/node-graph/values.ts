// Arithmetic on the compositor's nodes. In a graph, no value has alpha.
import { isSimple } from '../../blocks/node-graph/math';
import type { ValueKind } from '../../filters/filter';
import type { MathOperation } from '../../stack/node-graph/math-nodes';
import { createNode, type Node } from '../node';
import { blend, constant, decodeVector, encodeVector, pick, withComponents } from '../values';

/** Black, or a flat normal. */
export function blank(kind: ValueKind): Node {
  return constant({ scalar: [0], color: [0, 0, 0], vector: [0, 0, 1] }[kind]);
}

/** What is missing or transparent shows the backdrop. */
export function opaque(node: Node | undefined, backdrop: Node): Node {
  return node ? blend(backdrop, node, 'normal', 'unbounded') : backdrop;
}

/** A color stands for a normal as in a normal map. */
export function converted(node: Node, from: ValueKind, to: ValueKind): Node {
  if (from === to) return node;
  if (to === 'vector') return decodeVector(node);
  return withComponents(from === 'vector' ? encodeVector(node) : node, to);
}

/** The planes of all, one after another. */
export function joined(...nodes: Node[]): Node {
  const components = nodes.reduce((sum, node) => sum + node.components, 0);
  return createNode('concatenate', nodes, undefined, { components, alpha: false });
}

export function planeOf(node: Node, index: number): Node {
  return pick(node, [index], false);
}

/** A gray goes with each component of the others. */
export function widestOf(nodes: Node[]): Pick<Node, 'components' | 'alpha'> {
  return { components: Math.max(...nodes.map(({ components }) => components)), alpha: false };
}

export function calculate(operation: MathOperation, ...operands: (Node | number)[]): Node {
  const nodes = operands.map((operand) => (typeof operand === 'number' ? constant([operand]) : operand));
  if (isSimple(operation)) return createNode('calculate', nodes, operation, widestOf(nodes));
  return createNode('transcendental', nodes, operation, widestOf(nodes));
}

/** The sum of each value times its share. */
export function weightedSum(parts: [value: Node, share: Node][]): Node {
  return parts
    .map((part) => calculate('multiply', ...part))
    .reduce((sum, part) => calculate('add', sum, part));
}

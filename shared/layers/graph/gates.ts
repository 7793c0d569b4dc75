// Finds where a node's value cannot reach any output: under a black mask, or below a layer that covers it.
import type { Scaling } from '../blocks/adjust';
import type { Blending } from '../blocks/blend';
import type { Node } from './node';

/** Where this scalar node holds the value, an input has no effect. */
export interface NodeGate {
  node: Node;
  closedAt: 0 | 1;
}

/** The nearest ones. Each keeps a plane alive, and is tested for each block. */
const MAX_GATES = 8;

/** A weight is 0 wherever its mask is, at any opacity. */
function maskOf(weight: Node): Node {
  const scaling = weight.operation === 'scale' ? (weight.settings as Scaling) : undefined;
  return scaling && !scaling.saturate && scaling.biases[0] === 0 ? maskOf(weight.inputs[0]) : weight;
}

/** The gates of each input of a node. */
export function gatesOfInputs({ operation, inputs, settings }: Node): NodeGate[][] {
  if (operation === 'interpolate' && inputs[2].components === 1 && !inputs[2].uniform) {
    return [[{ node: inputs[2], closedAt: 1 }], [{ node: inputs[2], closedAt: 0 }]];
  }
  if (operation !== 'fade' && operation !== 'blend') return [];
  const [backdrop, source, ofFade] = inputs;
  const { mode, range } = (settings ?? { mode: 'normal' }) as Blending;
  const [content, weight] = source.operation === 'weigh' && !ofFade ? source.inputs : [source, ofFade];
  const gates: NodeGate[][] = [[], []];
  if (weight) gates[1].push({ node: maskOf(weight), closedAt: 0 });
  if (weight && (ofFade || (mode === 'normal' && !content.alpha)))
    gates[0].push({ node: weight, closedAt: 1 });
  if (range === 'unit' && backdrop.components === 1 && !backdrop.alpha) {
    if (mode === 'multiply') gates[1].push({ node: backdrop, closedAt: 0 });
    if (mode === 'lighten') gates[1].push({ node: backdrop, closedAt: 1 });
  }
  return gates.map((ofInput) => ofInput.filter(({ node }) => !node.uniform));
}

/**
 * By key, the gates that close every way from a node to the roots. `nodes` are in the order of their evaluation, and
 * only an earlier one can be a gate.
 */
export function findGates(
  nodes: Node[],
  roots: Node[],
  isKnown: (node: Node) => boolean,
): Map<string, NodeGate[]> {
  const order = new Map(nodes.map(({ key }, index) => [key, index]));
  const found = new Map(roots.map(({ key }): [string, NodeGate[]] => [key, []]));
  for (const node of nodes.toReversed()) {
    if (isKnown(node)) continue;
    const ofInputs = gatesOfInputs(node);
    for (const [place, { key }] of node.inputs.entries()) {
      const here = [...(found.get(node.key) ?? []), ...(ofInputs[place] ?? [])];
      const isEarlier = (gate: NodeGate): boolean =>
        (order.get(gate.node.key) ?? Infinity) < (order.get(key) as number);
      const isHere = (gate: NodeGate): boolean =>
        here.some((each) => each.node.key === gate.node.key && each.closedAt === gate.closedAt);
      found.set(key, found.get(key)?.filter(isHere) ?? here.filter(isEarlier).slice(-MAX_GATES));
    }
  }
  return found;
}

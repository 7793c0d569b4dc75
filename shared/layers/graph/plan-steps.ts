// From a graph to the steps that workers run on each block: their order, what is fused, and what can be skipped.
import type { FloatImage } from '../../image/image';
import type { OperationName } from '../blocks/operations';
import { formulaOf, type BlockOutput, type Fused, type Step } from '../blocks/steps';
import { findGates, gatesOfInputs } from './gates';
import type { Node } from './node';

export type GraphOutput = BlockOutput & { node: Node };

/** A mask that is computed ahead of the layers below it stays in memory meanwhile, so only the top ones are. */
const MAX_EARLY_MASKS = 64;

/** These are so little work that doing it again is quicker than storing it. */
const FREE = ['constant', 'pick', 'concatenate'];
/** These are done in the loop of the one node that reads them. */
const LIGHT = [
  ...['gray', 'scale', 'ramp', 'weigh', 'decodeSrgb', 'calculate', 'interpolate', 'mapRange', 'heightMix'],
  ...['vectorMath', 'hsvFromRgb', 'rgbFromHsv', 'turnNormals', 'views'],
];
/** The most nodes in one loop. A longer one is slow to compile, and no quicker to run. */
const MAX_FUSED = 24;

/** Each distinct node under the roots: inputs first, and masks before what they may hide. */
function inOrder(roots: Node[], isKnown: (node: Node) => boolean): Node[] {
  const found = new Map<string, Node>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const [ofBackdrop = [], ofSource = []] = gatesOfInputs(node).map((gates) =>
      gates.map((gate) => gate.node),
    );
    const early = stack.length <= MAX_EARLY_MASKS ? ofBackdrop : [];
    const before =
      found.has(node.key) || isKnown(node) ? [] : [...early, ...node.inputs.toSpliced(1, 0, ...ofSource)];
    const next = before.find(({ key }) => !found.has(key));
    if (next) stack.push(next);
    else found.set(node.key, stack.pop() as Node);
  }
  return [...found.values()];
}

/** The planes of a node that its readers pick, if that is all that they do. */
function pickedPlanes(readers: Node[]): number[] | undefined {
  if (readers.some(({ operation }) => operation !== 'pick')) return undefined;
  return [...new Set(readers.flatMap(({ settings }) => (settings as { planes: number[] }).planes))]
    .filter((plane) => plane >= 0)
    .sort();
}

/** `known` holds whole images of nodes by key, which are read in place of being computed. */
export function planSteps(outputs: GraphOutput[], known: Map<string, FloatImage>): Step[] {
  const isKnown = ({ key }: Node): boolean => known.has(key);
  const roots = outputs.map(({ node }) => node);
  const nodes = inOrder(roots, isKnown);
  const gates = findGates(nodes, roots, isKnown);
  const readers = new Map(nodes.map(({ key }): [string, Node[]] => [key, []]));
  for (const node of nodes)
    if (!isKnown(node)) for (const { key } of node.inputs) readers.get(key)?.push(node);
  const readersOf = ({ key }: Node): Node[] => readers.get(key) ?? [];
  const isFormula = (node: Node): boolean => !isKnown(node) && formulaOf(node.operation) !== undefined;

  const isCheap = ({ operation }: Node): boolean => FREE.includes(operation) || LIGHT.includes(operation);
  const usefulGates = nodes.flatMap((node) => (isCheap(node) ? [] : (gates.get(node.key) ?? [])));
  const required = new Set([...roots, ...usefulGates.map(({ node }) => node)].map(({ key }) => key));

  /** For each node that its readers compute themselves, the nodes that this takes. */
  const fused = new Map<string, number>();
  for (const node of nodes.filter((node) => isFormula(node) && isCheap(node))) {
    const count = node.inputs.reduce((sum, { key }) => sum + (fused.get(key) ?? 0), 1);
    const isReadOnce = readersOf(node).length === 1 && !required.has(node.key);
    if (count <= MAX_FUSED && (FREE.includes(node.operation) || node.uniform || isReadOnce))
      fused.set(node.key, count);
  }
  const isFused = ({ key }: Node): boolean => fused.has(key);
  const isStep = (node: Node): boolean =>
    required.has(node.key) || !isFused(node) || !readersOf(node).every(isFormula);
  const stored = nodes.filter(isStep);
  const indices = new Map(stored.map(({ key }, index) => [key, index]));

  return stored.map((node): Step => {
    const inputs: Node[] = [];
    const fuse = ({ operation, settings, inputs: parts }: Node): Fused => ({
      operation: operation as OperationName,
      settings,
      operands: parts.map((part) => (isFormula(node) && isFused(part) ? fuse(part) : inputs.push(part) - 1)),
    });
    const image = known.get(node.key);
    const work: Fused = image
      ? { operation: 'read', settings: { image, encoding: 'linear' }, operands: [] }
      : fuse(node);
    const used = required.has(node.key) ? undefined : pickedPlanes(readersOf(node));
    return {
      ...work,
      key: [node.key, used, ...inputs.map(({ key }) => key)].join(' '),
      inputs: inputs.map(({ key }) => indices.get(key) as number),
      gates: (gates.get(node.key) ?? []).flatMap(({ node, closedAt }) => {
        const step = indices.get(node.key);
        return step === undefined || !required.has(node.key) ? [] : { step, closedAt };
      }),
      used,
      targets: outputs
        .filter((output) => output.node.key === node.key)
        .map(({ node: _, ...target }) => target),
    };
  });
}

import { CHANNEL_INFO } from '../../channels/channels';
import { sharedImage } from '../../image/convert';
import { createImage, type FloatImage, type Size } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import type { BlockOutput } from '../../layers/blocks/steps';
import { compileMaterial } from '../../layers/evaluate-material';
import { channelCountOf, type Node } from '../../layers/graph/node';
import type { GraphOutput, Run } from '../../layers/graph/run-blocks';
import { runGraph } from '../../layers/graph/run-graph';
import { constant } from '../../layers/graph/values';
import { nodeOfImage, partsOf, type Formula, type SignalReader, type WholeFormula } from './formula';

interface Wanted<Output> {
  formula: Formula;
  /** Makes what the formula's values are written to. Only a uniform node may get an image of 1 x 1. */
  outputFor(node: Node): Output;
}

const ONE_TEXEL: Size = { width: 1, height: 1 };

/**
 * Evaluates all the formulas in one pass over the layers, so that what they share is computed once. Only what follows
 * a `WholeFormula` waits for a further pass.
 */
export async function evaluateFormulas<Output extends BlockOutput>(
  context: Context,
  wanted: readonly Wanted<Output>[],
  size: Size,
  findingNeeded?: Promise<Run['needed']>,
): Promise<Output[]> {
  const parts = partsOf(wanted.map(({ formula }) => formula));
  const [nodes, needed] = await Promise.all([loadLeaves(step(context, 0, 0.3), parts, size), findingNeeded]);
  const isLocal = parts.every((part) => !('input' in part) || part.isLocal);
  const run = { size, needed: isLocal ? needed : undefined };
  const outputs = new Map<Wanted<Output>, Output>();
  for (let left = wanted, done = 0.3; left.length > 0; done = (done + 4) / 5) {
    await runPass(step(context, done, (done + 4) / 5), left, nodes, outputs, run);
    left = left.filter((each) => !outputs.has(each));
    // A node holds on to all that it reads, such as paint and the surface map.
    const read = new Set(frontierOf(left, nodes));
    for (const part of nodes.keys()) if (!read.has(part)) nodes.delete(part);
  }
  return wanted.map((each) => outputs.get(each) as Output);
}

/** The parts of the formulas, inputs first, down to those that have their nodes. */
function frontierOf(wanted: readonly Wanted<unknown>[], nodes: Map<Formula, Node>): Formula[] {
  return partsOf(
    wanted.map(({ formula }) => formula),
    (part) => nodes.has(part),
  );
}

/** Writes the outputs that can be computed, and gives a node to each `WholeFormula` whose input can be. */
async function runPass<Output extends BlockOutput>(
  context: Context,
  wanted: readonly Wanted<Output>[],
  nodes: Map<Formula, Node>,
  outputs: Map<Wanted<Output>, Output>,
  run: Pick<Run, 'size' | 'needed'>,
): Promise<void> {
  const open = frontierOf(wanted, nodes).filter((part) => !nodes.has(part));
  for (const part of open.filter((each) => 'inputs' in each)) {
    const inputs = part.inputs.map((input) => nodes.get(input));
    if (inputs.every((input) => input !== undefined)) nodes.set(part, part.combine(inputs));
  }
  const finals = wanted.flatMap((each): GraphOutput[] => {
    const node = nodes.get(each.formula);
    if (!node) return [];
    const output = each.outputFor(node);
    outputs.set(each, output);
    return [{ ...(output as BlockOutput), node }];
  });
  const ready = open.filter((part): part is WholeFormula => 'input' in part && nodes.has(part.input));
  const inputs = ready.map(({ input }) => floatOutput(nodes.get(input) as Node, run.size));
  await write(context, [...finals, ...inputs], run);
  for (const [index, whole] of ready.entries())
    nodes.set(whole, await whole.use({ ...context, progress() {} }, inputs[index].image));
}

/** A reader that evaluates the formula by itself, and that lends it to whoever evaluates several. */
export function readerOf({ width, height }: Size, formula: Formula): SignalReader {
  const size = { width, height };
  async function read(context: Context): Promise<FloatImage> {
    const wanted = { formula, outputFor: (node: Node) => floatOutput(node, size) };
    const [{ image }] = await evaluateFormulas(context, [wanted], size);
    return image;
  }
  return Object.assign(read, { formula });
}

export function constantReader(values: readonly number[]): SignalReader {
  return readerOf(ONE_TEXEL, { inputs: [], combine: () => constant(values) });
}

function floatOutput(node: Node, size: Size): { node: Node; image: FloatImage } {
  return { node, image: createImage(node.uniform ? ONE_TEXEL : size, channelCountOf(node), 32) };
}

async function write(
  context: Context,
  outputs: GraphOutput[],
  run: Pick<Run, 'size' | 'needed'>,
): Promise<void> {
  const isWhole = ({ image }: BlockOutput): boolean =>
    image.width === run.size.width && image.height === run.size.height;
  const single = outputs.filter((output) => !isWhole(output));
  await runGraph(step(context, 0, 0), single, { size: ONE_TEXEL, known: new Map() });
  await runGraph(context, outputs.filter(isWhole), { ...run, known: new Map() });
}

/** The nodes of the parts that have no inputs of their own. */
async function loadLeaves(context: Context, parts: Formula[], size: Size): Promise<Map<Formula, Node>> {
  const nodes = new Map<Formula, Node>();
  for (const read of parts.filter((part) => typeof part === 'function'))
    nodes.set(read, nodeOfImage(sharedImage(await read(context)) as FloatImage));
  const leaves = parts.filter((part) => 'channel' in part);
  for (const subject of new Set(leaves.map((leaf) => leaf.subject))) {
    const own = leaves.filter((leaf) => leaf.subject === subject);
    const channels = [...new Set(own.map(({ channel }) => channel))];
    const { roots } = await compileMaterial(context, subject, { size, channels });
    for (const leaf of own) {
      const { base, kind } = CHANNEL_INFO[leaf.channel];
      nodes.set(leaf, roots[leaf.channel] ?? constant(kind === 'scalar' ? [base[0]] : base));
    }
  }
  return nodes;
}

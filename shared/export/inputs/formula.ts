// A signal says how it follows from the layers, so that all maps of a material can be made in one pass over them.
import type { Channel } from '../../channels/channels';
import { hasAlpha, type FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { createNode, shapeOf, type Node } from '../../layers/graph/node';
import { constant, weigh } from '../../layers/graph/values';
import type { MaterialOnMesh } from '../../layers/stack/material-on-mesh';

/** Channels of the same `subject` object are compiled together. */
export interface ChannelFormula {
  subject: MaterialOnMesh;
  channel: Channel;
}

/** Works texel by texel. */
interface CombinedFormula {
  inputs: Formula[];
  combine(nodes: Node[]): Node;
}

/** Needs all of its input first, as an image that it may overwrite. That is 1 x 1 if the input is uniform. */
export interface WholeFormula {
  input: Formula;
  use(context: Context, image: FloatImage): Node | Promise<Node>;
  /** Inside the UV islands, it reads no farther than the next texel. */
  isLocal?: boolean;
}

/** Gives an image of the material's size, or 1 x 1. Without a `formula`, that is the only way to its values. */
export interface SignalReader {
  (context: Context): Promise<FloatImage>;
  formula?: Formula;
}

export type Formula = ChannelFormula | CombinedFormula | WholeFormula | SignalReader;

export function formulaOf(read: SignalReader): Formula {
  return read.formula ?? read;
}

/** Each distinct part of the formulas, inputs first. The inputs of one that `isKnown` are left out. */
export function partsOf(formulas: readonly Formula[], isKnown?: (part: Formula) => boolean): Formula[] {
  const found = new Set<Formula>();
  function visit(part: Formula): void {
    if (found.has(part)) return;
    if (!isKnown?.(part))
      ('inputs' in part ? part.inputs : 'input' in part ? [part.input] : []).forEach(visit);
    found.add(part);
  }
  formulas.forEach(visit);
  return [...found];
}

export function nodeOfImage({ width, height, channels, data }: FloatImage): Node {
  const image = { width, height, channels, data };
  const shape = shapeOf(image);
  if (width * height > 1) return createNode('read', [], { image, encoding: 'linear' }, shape);
  const color = constant([...data.subarray(0, shape.components)]);
  return hasAlpha(image) ? weigh(color, constant([data[channels - 1]])) : color;
}

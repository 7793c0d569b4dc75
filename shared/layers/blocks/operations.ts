import { constant, decodeSrgb, filter, gray, pick, ramp, scale } from './adjust';
import { blend, fade, heightWeight, weigh } from './blend';
import type { Block, Value } from './block';
import { join } from './bytes';
import { edgeProximity } from './edge-proximity';
import { bumpNormals } from './fold-bump';
import { generate } from './generate';
import { NODE_GRAPH_OPERATIONS } from './node-graph/operations';
import { readPaint } from './read-paint';
import { sampleImage } from './sample-image';
import { overImage, readBlock, type StoredImage } from './stored';
import { surface } from './surface';
import { outline } from './views';

/** What a node of the graph can do. Each takes the block, the values of the node's inputs, and its settings. */
export const OPERATIONS = {
  constant,
  read: (block: Block, _: Value[], stored: StoredImage): Value => readBlock(block, stored),
  readPaint,
  sampleImage,
  surface,
  edgeProximity,
  generate,
  outline,
  pick,
  gray,
  scale,
  decodeSrgb,
  ramp,
  filter,
  weigh,
  heightWeight,
  blend,
  overImage,
  fade,
  bumpNormals,
  join,
  ...NODE_GRAPH_OPERATIONS,
};

export type OperationName = keyof typeof OPERATIONS;
export type SettingsOf<Name extends OperationName> = Parameters<(typeof OPERATIONS)[Name]>[2];

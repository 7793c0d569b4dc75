import { constant, decodeSrgb, filter, gray, pick, ramp, scale } from './adjust';
import { blend, fade, heightWeight, weigh } from './blend';
import { generate } from './generate';
import { sampleImage } from './sample-image';
import { overImage, readTile, type StoredImage } from './stored';
import { surface } from './surface';
import type { Tile, Value } from './tile';
import { outline } from './views';

/** What a node of the graph can do. Each takes the tile, the values of the node's inputs, and its settings. */
export const OPERATIONS = {
  constant,
  read: (tile: Tile, _: Value[], stored: StoredImage): Value => readTile(tile, stored),
  sampleImage,
  surface,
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
};

export type OperationName = keyof typeof OPERATIONS;
export type SettingsOf<Name extends OperationName> = Parameters<(typeof OPERATIONS)[Name]>[2];

import type { FloatImage, Size } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { writeBytes, type ByteTarget } from './bytes';
import { tileRectangle } from './grid';
import { OPERATIONS, type OperationName } from './operations';
import { writeTile } from './stored';
import { freePlanes, type Tile, type Value } from './tile';

export type Target = { image: FloatImage } | ByteTarget;

export interface Step {
  operation: OperationName;
  settings: unknown;
  /** Indices of earlier steps. */
  inputs: number[];
  /** Where its value is written to. */
  targets: Target[];
}

interface TileWork {
  steps: Step[];
  size: Size;
  /** Of one tile. */
  shape: Size;
  tiles: Uint32Array;
  /** How many of the tiles have been claimed, by any thread. */
  claimed: Int32Array;
  milliseconds: number;
}

function evaluateTile(tile: Tile, steps: Step[], lastUses: number[]): void {
  const values = new Map<number, Value>();
  for (const [index, { operation, settings, inputs, targets }] of steps.entries()) {
    freePlanes(values.values());
    const given = inputs.map((input) => values.get(input) as Value);
    const value = OPERATIONS[operation](tile, given, settings as never);
    for (const target of targets) {
      if ('encoding' in target) writeBytes(tile, value, target);
      else writeTile(tile, value, target.image);
    }
    if (lastUses[index] > index) values.set(index, value);
    for (const input of inputs) if (lastUses[input] === index) values.delete(input);
  }
}

/** Claims tiles until its time is up, so that a draft never waits long behind it, however heavy the stack. */
export const evaluateTilesTask = defineTask('evaluate-tiles', (work: TileWork) => {
  const { steps, size, shape, tiles, claimed } = work;
  const deadline = performance.now() + work.milliseconds;
  const lastUses = steps.map(() => 0);
  steps.forEach(({ inputs }, index) => inputs.forEach((input) => (lastUses[input] = index)));
  do {
    const next = Atomics.add(claimed, 0, 1);
    if (next >= tiles.length) return;
    const area = tileRectangle(size, tiles[next], shape);
    evaluateTile({ ...area, index: tiles[next], count: area.width * area.height, size }, steps, lastUses);
  } while (performance.now() < deadline);
});

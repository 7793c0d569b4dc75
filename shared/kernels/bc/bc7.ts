// BC7 by its modes with one line (6), with a line and a separate channel (4, 5), and with two subsets (1, 3, 7).
import { anchorLow, put, putEndpoints, putIndices, putParities, startBlock } from './bc7-bits';
import { ALL_TEXELS, ALPHA, channelBytes, swapWithAlpha } from './block';
import { gatherCloud } from './cloud';
import { partitionAcrossAxis, partitionBesideAxis, strayChannel } from './guess-partition';
import { setLattice } from './lattice';
import {
  ANY_PARITY,
  FIT_BYTES,
  fitLine,
  ODD_PARITY,
  setPalette,
  SHARED_PARITY,
  WITHOUT_PARITY,
} from './line-fit';
import { secondAnchor, secondSubset } from './partitions';

const RGB = 0b0111;
const RGBA = 0b1111;
const ALPHA_ALONE = 0b1000;

/** A sum of squared errors that is no worse than rounding to 8 bits. */
const GOOD_ENOUGH: f32 = 6;

const FIRST = memory.data(2 * FIT_BYTES, 16);
const SECOND = FIRST + FIT_BYTES;

let output: usize = 0;
let leastError: f32 = 0;

export function encodeBc7(out: usize): void {
  output = out;
  leastError = Infinity;
  const isOpaque = i8x16.all_true(i8x16.eq(channelBytes(ALPHA), i8x16.splat(-1)));
  gatherCloud(ALL_TEXELS, RGBA);
  const across = partitionAcrossAxis();
  const beside = partitionBesideAxis();
  const stray = strayChannel();
  tryOneLine(isOpaque);
  if (leastError > 0.5) trySeparateChannel(isOpaque && leastError > GOOD_ENOUGH * 4 ? stray : ALPHA);
  if (!isOpaque && stray !== ALPHA && leastError > GOOD_ENOUGH) trySeparateChannel(stray);
  if (leastError > GOOD_ENOUGH) tryPartition(across, isOpaque);
  if (leastError > GOOD_ENOUGH && beside !== across) tryPartition(beside, isOpaque);
}

function fit(target: usize, bits: i32, indexBits: i32, parities: i32): f32 {
  setLattice(bits, bits, bits, bits);
  setPalette(1 << indexBits, 64, parities);
  return fitLine(target, 1);
}

/** Starts to overwrite the output block, if this is the best mode so far. */
function improves(mode: i32, error: f32): bool {
  if (error >= leastError) return false;
  leastError = error;
  startBlock(output, mode);
  return true;
}

/** Only odd endpoints reach an alpha of 255. */
function tryOneLine(isOpaque: bool): void {
  if (!improves(6, fit(FIRST, 8, 4, isOpaque ? ODD_PARITY : ANY_PARITY))) return;
  anchorLow(FIRST, 0, 4);
  putEndpoints(FIRST, 1, 0, 4, 7, 1);
  putParities(FIRST, 1, 2);
  putIndices(FIRST, 0, 0, 4);
}

function trySeparateChannel(channel: i32): void {
  swapWithAlpha(channel);
  trySplitPrecision(5, channel, 2, 2);
  trySplitPrecision(4, channel, 2, 3);
  if (channel === ALPHA) trySplitPrecision(4, channel, 3, 2);
  swapWithAlpha(channel);
}

function trySplitPrecision(mode: i32, channel: i32, lineIndexBits: i32, ownIndexBits: i32): void {
  const bits = mode === 5 ? 7 : 5;
  gatherCloud(ALL_TEXELS, RGB);
  const lineError = fit(FIRST, bits, lineIndexBits, WITHOUT_PARITY);
  if (lineError >= leastError) return;
  gatherCloud(ALL_TEXELS, ALPHA_ALONE);
  if (!improves(mode, lineError + fit(SECOND, bits + 1, ownIndexBits, WITHOUT_PARITY))) return;
  anchorLow(FIRST, 0, lineIndexBits);
  anchorLow(SECOND, 0, ownIndexBits);
  put((channel + 1) & 3, 2);
  if (mode === 4) put(lineIndexBits - 2, 1);
  putEndpoints(FIRST, 1, 0, 3, bits, 0);
  putEndpoints(SECOND, 1, ALPHA, 4, bits + 1, 0);
  putIndices(lineIndexBits === 2 ? FIRST : SECOND, 0, 0, 2);
  putIndices(lineIndexBits === 2 ? SECOND : FIRST, 0, 0, max(lineIndexBits, ownIndexBits));
}

function tryPartition(partition: i32, isOpaque: bool): void {
  if (isOpaque) {
    trySubsets(1, partition, 6, 3);
    trySubsets(3, partition, 7, 2);
  } else {
    trySubsets(7, partition, 5, 2);
  }
}

function trySubsets(mode: i32, partition: i32, bits: i32, indexBits: i32): void {
  const texels = secondSubset(partition);
  const channels = mode === 7 ? RGBA : RGB;
  const parities = mode === 1 ? SHARED_PARITY : ANY_PARITY;
  gatherCloud(ALL_TEXELS ^ texels, channels);
  const firstError = fit(FIRST, bits + 1, indexBits, parities);
  if (firstError >= leastError) return;
  gatherCloud(texels, channels);
  if (!improves(mode, firstError + fit(SECOND, bits + 1, indexBits, parities))) return;
  anchorLow(FIRST, 0, indexBits);
  anchorLow(SECOND, secondAnchor(partition), indexBits);
  put(partition, 6);
  putEndpoints(FIRST, 2, 0, popcnt(channels), bits, 1);
  putParities(FIRST, 2, mode === 1 ? 1 : 2);
  putIndices(FIRST, texels, secondAnchor(partition), indexBits);
}

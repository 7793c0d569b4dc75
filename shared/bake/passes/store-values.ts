import { BAKE_MAP_INFO, type BakeMapName } from '../../channels/baked-maps';
import { encodingOf } from '../../image/content';
import type { Image, Rectangle } from '../../image/image';
import { writeRow } from '../../image/rows';
import { normalize } from '../../math/vectors';
import { BATCH_RAYS } from '../../rays/layout';
import { BAKE_MAPS } from '../maps';
import { backgroundOf } from '../maps/background';

/** Where one map's blocks go. */
export interface MapCanvas {
  name: BakeMapName;
  /** Of 16 bits or float. */
  image: Image;
  guides?: Float32Array;
  prepared: unknown;
}

/** The texels of a batch. The samples of each follow one another, up to its `ends`. */
interface BatchTexels {
  count: number;
  /** Indices into the whole image. */
  texels: Int32Array;
  ends: Int32Array;
}

const encoded = new Uint16Array(3 * BATCH_RAYS);

/** Floats for each sample. */
export function strideOf({ name, image }: MapCanvas): number {
  return image.channels + (BAKE_MAPS[name].guides ?? 0);
}

export function fillWithBackground(canvas: MapCanvas, block: Rectangle): void {
  const { width, channels, data } = canvas.image;
  const start = (block.y * width + block.x) * channels;
  const length = block.width * channels;
  data.set(encode(canvas, Float32Array.from(backgroundOf(canvas.name)), 1).subarray(0, channels), start);
  for (let filled = channels; filled < length; filled *= 2) {
    data.copyWithin(start + filled, start, start + Math.min(filled, length - filled));
  }
  for (let y = 1; y < block.height; y++) data.copyWithin(start + y * width * channels, start, start + length);
}

/** Averages the samples of each texel, and writes them to the map. It overwrites `values`. */
export function storeValues(canvas: MapCanvas, values: Float32Array, batch: BatchTexels): void {
  const { count, texels, ends } = batch;
  const { image, guides, name } = canvas;
  const stride = strideOf(canvas);
  if (ends[count - 1] > count) average(values, stride, batch, BAKE_MAP_INFO[name].kind === 'vector');
  if (guides) separateGuides(values, image.channels, stride, batch, guides);
  scatter(encode(canvas, values, count), image.channels, texels, count, image.data);
}

function average(
  values: Float32Array,
  stride: number,
  { count, ends }: BatchTexels,
  isVector: boolean,
): void {
  for (let texel = 0, first = 0; texel < count; first = ends[texel++]) {
    for (let c = 0; c < stride; c++) {
      let sum = 0;
      for (let sample = first; sample < ends[texel]; sample++) sum += values[stride * sample + c];
      values[stride * texel + c] = sum / (ends[texel] - first);
    }
    if (isVector) normalize(values, stride * texel);
  }
}

function separateGuides(
  values: Float32Array,
  channels: number,
  stride: number,
  { count, texels }: BatchTexels,
  guides: Float32Array,
): void {
  for (let texel = 0; texel < count; texel++) {
    const to = (stride - channels) * texels[texel] - channels;
    for (let c = channels; c < stride; c++) guides[to + c] = values[stride * texel + c];
    for (let c = 0; c < channels; c++) values[channels * texel + c] = values[stride * texel + c];
  }
}

function encode({ name, image }: MapCanvas, values: Float32Array, count: number): Image['data'] {
  const { kind } = BAKE_MAP_INFO[name];
  if (kind === 'vector') shiftToUnitRange(values, 3 * count);
  if (image.data instanceof Float32Array) return values;
  const row = { width: count * image.channels, height: 1, channels: 1, data: encoded } as const;
  writeRow(row, 0, values, { encoding: encodingOf(kind) });
  return encoded;
}

function shiftToUnitRange(values: Float32Array, length: number): void {
  for (let at = 0; at < length; at++) values[at] = 0.5 + 0.5 * values[at];
}

function scatter(
  from: Image['data'],
  channels: number,
  texels: Int32Array,
  count: number,
  to: Image['data'],
): void {
  for (let index = 0; index < count; index++) {
    const at = channels * texels[index];
    to[at] = from[channels * index];
    if (channels === 1) continue;
    to[at + 1] = from[3 * index + 1];
    to[at + 2] = from[3 * index + 2];
  }
}

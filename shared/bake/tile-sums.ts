import type { Image, Rectangle } from '../image/image';
import { writeRow } from '../image/rows';
import { normalize } from './corners';
import { BAKE_MAP_INFO, type BakeMapName } from './map-names';
import { BAKE_MAPS } from './maps';

/** Where one map's tiles go. */
export interface MapCanvas {
  name: BakeMapName;
  image: Image;
  guides?: Float32Array;
  prepared: unknown;
}

/** Memory that outlives a tile, since fresh pages cost more than clearing old ones. */
const buffers: Float32Array[] = [];

/** Adds up the samples of one map over one tile, and stores their means. */
export class TileSums {
  readonly canvas: MapCanvas;
  /** Floats for each sample and texel. */
  readonly stride: number;
  private readonly tile: Rectangle;
  private readonly sums: Float32Array;

  /** No two that are in use may have the same `slot`. */
  constructor(canvas: MapCanvas, tile: Rectangle, slot: number) {
    this.canvas = canvas;
    this.tile = tile;
    this.stride = canvas.image.channels + (BAKE_MAPS[canvas.name].guides ?? 0);
    const length = this.stride * tile.width * tile.height;
    if (!(buffers[slot]?.length >= length)) buffers[slot] = new Float32Array(length);
    this.sums = buffers[slot].fill(0, 0, length);
  }

  /** `texels` counts through the tile. */
  add(values: Float32Array, texels: Int32Array, count: number): void {
    const { sums, stride } = this;
    for (let c = 0; c < stride; c++) {
      for (let index = 0; index < count; index++)
        sums[stride * texels[index] + c] += values[stride * index + c];
    }
  }

  /** `counts` has the number of samples in each texel. */
  store(counts: Uint8Array): void {
    const { tile } = this;
    const { name, image, guides } = this.canvas;
    const { channels } = image;
    const encoding = BAKE_MAP_INFO[name].kind === 'color' ? 'srgb' : 'linear';
    const row = new Float32Array(tile.width * channels);
    for (let y = 0; y < tile.height; y++) {
      const start = (tile.y + y) * image.width + tile.x;
      this.averageRow(counts, y, row);
      if (guides) this.storeGuides(counts, y, guides, start);
      const data = image.data.subarray(start * channels, (start + tile.width) * channels);
      writeRow({ width: tile.width, height: 1, channels, data }, 0, row, { encoding });
    }
  }

  private averageRow(counts: Uint8Array, y: number, row: Float32Array): void {
    const { sums, stride, canvas } = this;
    const { width } = this.tile;
    const { channels } = canvas.image;
    const { background } = BAKE_MAPS[canvas.name];
    const isVector = BAKE_MAP_INFO[canvas.name].kind === 'vector';
    for (let x = 0, texel = y * width; x < width; x++, texel++) {
      const count = counts[texel];
      const at = x * channels;
      if (count === 0) for (let c = 0; c < channels; c++) row[at + c] = background[c];
      else if (count === 1) for (let c = 0; c < channels; c++) row[at + c] = sums[stride * texel + c];
      else {
        for (let c = 0; c < channels; c++) row[at + c] = sums[stride * texel + c] / count;
        if (isVector) normalize(row, at);
      }
    }
    if (isVector) for (let at = 0; at < row.length; at++) row[at] = 0.5 + 0.5 * row[at];
  }

  private storeGuides(counts: Uint8Array, y: number, guides: Float32Array, start: number): void {
    const { sums, stride } = this;
    const { channels } = this.canvas.image;
    let to = start * (stride - channels);
    for (let texel = y * this.tile.width; texel < (y + 1) * this.tile.width; texel++) {
      for (let c = channels; c < stride; c++) guides[to++] = sums[stride * texel + c] / (counts[texel] || 1);
    }
  }
}

import { createImage, type ChannelCount, type FloatImage, type Rectangle, type Size } from '../image/image';
import { tileCount, tileRectangle, tilesUnder } from './tiles/grid';

/** An image that is changed in place, and that remembers where, so that only those tiles are evaluated again. */
export interface LiveImage extends FloatImage {
  revision: number;
  /** For each tile, the revision that last changed it. */
  stamps: Uint32Array;
}

/** It takes over the memory of `spare`, with what that holds, if it is of the right length. */
export function createLiveImage(size: Size, channels: ChannelCount, spare?: Float32Array): LiveImage {
  const { width, height } = size;
  const image =
    spare?.length === width * height * channels
      ? { width, height, channels, data: spare.subarray() }
      : createImage(size, channels, 32);
  return { ...image, revision: 0, stamps: new Uint32Array(tileCount(size)) };
}

/** Call it after writing to the rectangle. */
export function touch(image: LiveImage, rectangle: Rectangle): void {
  image.revision++;
  for (const tile of tilesUnder(image, rectangle)) image.stamps[tile] = image.revision;
}

export function tilesChangedSince({ stamps }: LiveImage, revision: number): number[] {
  const tiles: number[] = [];
  for (let tile = 0; tile < stamps.length; tile++) if (stamps[tile] > revision) tiles.push(tile);
  return tiles;
}

/** Where a channel differs from an earlier result for it, or undefined if it may differ anywhere. */
export function changedRectangles(earlier: FloatImage, later: FloatImage): Rectangle[] | undefined {
  if (earlier.data !== later.data || !('revision' in earlier)) return undefined;
  const tiles = tilesChangedSince(later as LiveImage, (earlier as LiveImage).revision);
  return tiles.map((tile) => tileRectangle(later, tile));
}

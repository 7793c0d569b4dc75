import type { Rectangle, Size } from '../../image/image';

/** Small enough that the planes of a few layers stay in the processor's cache, and wide, as images lie in memory. */
export const TILE: Size = { width: 256, height: 32 };

/** As many texels as a tile, for work on a whole image. Its longer rows are quicker to read and to write. */
export function stripOf({ width }: Size): Size {
  const stretch = width >= 4 * TILE.width ? 4 : 1;
  return { width: TILE.width * stretch, height: TILE.height / stretch };
}

function columnsOf(size: Size, tile = TILE): number {
  return Math.ceil(size.width / tile.width);
}

export function tileCount(size: Size, tile = TILE): number {
  return columnsOf(size, tile) * Math.ceil(size.height / tile.height);
}

export function tileRectangle(size: Size, index: number, tile = TILE): Rectangle {
  const x = (index % columnsOf(size, tile)) * tile.width;
  const y = Math.floor(index / columnsOf(size, tile)) * tile.height;
  return {
    x,
    y,
    width: Math.min(tile.width, size.width - x),
    height: Math.min(tile.height, size.height - y),
  };
}

/** The rectangle may reach past the image. */
export function tilesUnder(size: Size, { x, y, width, height }: Rectangle): number[] {
  const tiles: number[] = [];
  const right = Math.min(x + width, size.width);
  const bottom = Math.min(y + height, size.height);
  for (let row = Math.floor(Math.max(y, 0) / TILE.height); row * TILE.height < bottom; row++) {
    for (let column = Math.floor(Math.max(x, 0) / TILE.width); column * TILE.width < right; column++) {
      tiles.push(row * columnsOf(size) + column);
    }
  }
  return tiles;
}

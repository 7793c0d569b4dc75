import type { Rectangle, Size } from '../../image/image';

/** Small enough that the planes of a few layers stay in the processor's cache, and wide, as images lie in memory. */
export const TILE: Size = { width: 256, height: 32 };

function columnsOf(size: Size): number {
  return Math.ceil(size.width / TILE.width);
}

export function tileCount(size: Size): number {
  return columnsOf(size) * Math.ceil(size.height / TILE.height);
}

export function tileRectangle(size: Size, index: number): Rectangle {
  const x = (index % columnsOf(size)) * TILE.width;
  const y = Math.floor(index / columnsOf(size)) * TILE.height;
  return {
    x,
    y,
    width: Math.min(TILE.width, size.width - x),
    height: Math.min(TILE.height, size.height - y),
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

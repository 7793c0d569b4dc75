import type { Rectangle, Size } from './image';

/** Small enough that the planes of a few layers stay in the processor's cache, and wide, since images are row-major. */
export const BLOCK: Size = { width: 256, height: 32 };

/** As many texels as a block, for work on a whole image. Its longer rows are quicker to read and to write. */
export function stripOf({ width }: Size): Size {
  const stretch = width >= 4 * BLOCK.width ? 4 : 1;
  return { width: BLOCK.width * stretch, height: BLOCK.height / stretch };
}

function columnsOf(size: Size, block = BLOCK): number {
  return Math.ceil(size.width / block.width);
}

export function blockCount(size: Size): number {
  return columnsOf(size) * Math.ceil(size.height / BLOCK.height);
}

/** All blocks, column by column. Threads that wrote side by side would each pay for the first touch of the same pages. */
export function blocksByColumn(size: Size, block: Size): Uint32Array {
  const [columns, rows] = [columnsOf(size, block), Math.ceil(size.height / block.height)];
  return new Uint32Array(columns * rows).map((_, at) => (at % rows) * columns + Math.floor(at / rows));
}

export function gridRectangle(size: Size, index: number, block = BLOCK): Rectangle {
  const x = (index % columnsOf(size, block)) * block.width;
  const y = Math.floor(index / columnsOf(size, block)) * block.height;
  return {
    x,
    y,
    width: Math.min(block.width, size.width - x),
    height: Math.min(block.height, size.height - y),
  };
}

/** The rectangle may reach past the image. */
export function blocksUnder(size: Size, { x, y, width, height }: Rectangle): number[] {
  const blocks: number[] = [];
  const right = Math.min(x + width, size.width);
  const bottom = Math.min(y + height, size.height);
  for (let row = Math.floor(Math.max(y, 0) / BLOCK.height); row * BLOCK.height < bottom; row++) {
    for (let column = Math.floor(Math.max(x, 0) / BLOCK.width); column * BLOCK.width < right; column++) {
      blocks.push(row * columnsOf(size) + column);
    }
  }
  return blocks;
}

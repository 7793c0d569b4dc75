import { withBits, withChannels } from '../../image/convert';
import { bitsOf, type Image, type Rectangle } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { clamp } from '../../math/scalar';
import type { FreePosition } from '../max-rects';

interface SpriteDrawing {
  image: Image;
  kept: Rectangle;
  /** RGBA. */
  page: Image;
  /** With the gutter. All of it that the sprite leaves free repeats the sprite's edge. */
  cell: FreePosition;
  gutter: number;
}

export const drawSpriteTask = defineTask(
  'draw-sprite',
  ({ image, kept, page, cell, gutter }: SpriteDrawing) => {
    const { data, width } = withChannels(withBits(image, bitsOf(page), { encoding: 'srgb' }), 4);
    const within = (at: number, side: number): number => clamp(at - gutter, 0, side - 1);
    for (let y = 0; y < cell.height; y++) {
      for (let x = 0, to = 4 * ((cell.y + y) * page.width + cell.x); x < cell.width; x++) {
        // A quarter turn clockwise takes the top row to the right column.
        const column = within(cell.rotated ? y : x, kept.width);
        const row = cell.rotated ? kept.height - 1 - within(x, kept.height) : within(y, kept.height);
        const from = 4 * ((kept.y + row) * width + kept.x + column);
        for (let part = 0; part < 4; part++) page.data[to++] = data[from + part];
      }
    }
  },
);

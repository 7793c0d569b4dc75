import { resolve } from 'pathe';
import { saveImage } from '@shared/formats/images/save-image';
import { toFloat, withChannels } from '@shared/image/convert';
import { createImage, type Image } from '@shared/image/image';
import { runTask, type Context } from '@shared/jobs/context';
import { drawTextTask } from '@shared/text/draw-text.task';

const GAP = 12;
const LABEL_HEIGHT = 13;
const BACKGROUND = 38;
const INK = 220;

/** Blends 8-bit values as they are stored, which is good enough for edges. */
function paste(
  sheet: Image,
  { width, height }: Image,
  left: number,
  top: number,
  texel: (at: number) => number[],
): void {
  for (let at = 0; at < width * height; at++) {
    const [red, green, blue, alpha] = texel(at);
    const to = 3 * ((top + Math.floor(at / width)) * sheet.width + left + (at % width));
    [red, green, blue].forEach(
      (value, part) => (sheet.data[to + part] += (value - sheet.data[to + part]) * alpha),
    );
  }
}

/** Writes docs/pictures/NAME.jpg: square 8-bit pictures of one size, each over its label. */
export async function saveContactSheet(
  context: Context,
  name: string,
  columns: number,
  cells: { label: string; picture: Image }[],
): Promise<void> {
  const side = cells[0].picture.width;
  const [across, down] = [side + GAP, side + LABEL_HEIGHT + 2 * GAP];
  const size = { width: columns * across + GAP, height: Math.ceil(cells.length / columns) * down + GAP };
  const sheet = createImage(size, 3, 8);
  sheet.data.fill(BACKGROUND);
  for (const [index, { label, picture }] of cells.entries()) {
    const [left, top] = [GAP + (index % columns) * across, GAP + Math.floor(index / columns) * down];
    const { data } = withChannels(picture, 4);
    paste(sheet, picture, left, top, (at) => [...data.subarray(4 * at, 4 * at + 3), data[4 * at + 3] / 255]);
    const box = { width: side, height: LABEL_HEIGHT };
    const { image } = await runTask(context, drawTextTask, {
      text: label.toUpperCase(),
      font: 'sans',
      align: 'center',
      size: box,
    });
    const ink = toFloat(image).data;
    paste(sheet, image, left, top + side + GAP / 2, (at) => [INK, INK, INK, ink[at]]);
  }
  await saveImage(context, resolve(`docs/pictures/${name}.jpg`), sheet, { quality: 88 });
}

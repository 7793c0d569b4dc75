import { dirname, relative } from '../../files/paths';
import { loadMap, MAP_READINGS } from '../../formats/images/load-map';
import { bitsOf, hasAlpha, type Bits, type Image, type Rectangle, type Size } from '../../image/image';
import { step, type Context } from '../../jobs/context';

export interface Sprite {
  /** Its path from the folder that holds them all. */
  name: string;
  file: string;
  size: Size;
  bits: Bits;
  /** The part of the image that goes on the page. */
  kept: Rectangle;
}

/** Images are measured here and read again for drawing, so that thousands need not fit in memory together. */
export async function measureSprites(context: Context, files: string[], trim: boolean): Promise<Sprite[]> {
  let root = dirname(files[0]);
  while (dirname(root) !== root && files.some((file) => relative(root, file).startsWith('../')))
    root = dirname(root);
  const sprites: Sprite[] = [];
  for (const [index, file] of files.entries()) {
    const image = await loadMap(
      step(context, index / files.length, (index + 1) / files.length, 'Reading images'),
      file,
      MAP_READINGS.color,
    );
    const size = { width: image.width, height: image.height };
    const kept = trim && hasAlpha(image) ? visiblePart(image) : { x: 0, y: 0, ...size };
    sprites.push({ name: relative(root, file), file, size, bits: bitsOf(image), kept });
  }
  return sprites;
}

/** An image with nothing visible keeps one texel, so that it still has a frame. */
function visiblePart({ width, height, channels, data }: Image): Rectangle {
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0, at = channels - 1; y < height; y++) {
    for (let x = 0; x < width; x++, at += channels) {
      if (data[at] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  return right < 0
    ? { x: 0, y: 0, width: 1, height: 1 }
    : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

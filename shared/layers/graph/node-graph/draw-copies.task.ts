import type { Band } from '../../../image/bands';
import type { FloatImage, Size } from '../../../image/image';
import { defineTask } from '../../../jobs/task';
import { clamp, saturate } from '../../../math/scalar';
import type { Copy, Layout } from './copies';
import type { Stamp } from './stamp.task';

export type CopyOutput = 'height' | 'mask' | 'random' | 'random2' | 'color' | 'uv';

interface BandOfCopies extends Band {
  size: Size;
  /** Those that reach the band, in order, as `packCopies` gives them. */
  copies: Float64Array;
  stamps: Stamp[];
  overlap: Layout['overlap'];
  images: Partial<Record<CopyOutput, FloatImage>>;
}

const FIELDS = [
  'u',
  'v',
  'halfWidth',
  'halfHeight',
  'angle',
  'base',
  'gain',
  'gainX',
  'gainY',
  'choice',
  'random',
  'random2',
] as const satisfies (keyof Copy)[];

/** Plain numbers reach a thread far sooner than objects do. */
export function packCopies(copies: Copy[]): Float64Array {
  const packed = new Float64Array(FIELDS.length * copies.length);
  copies.forEach((copy, index) =>
    FIELDS.forEach((field, at) => (packed[FIELDS.length * index + at] = copy[field])),
  );
  return packed;
}

/** How many texels a copy reaches from its center, across and down. */
export function reachOf(
  { halfWidth, halfHeight, angle }: Pick<Copy, 'halfWidth' | 'halfHeight' | 'angle'>,
  size: Size,
): [number, number] {
  const [cosine, sine] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  return [
    (cosine * halfWidth + sine * halfHeight) * size.width + 1,
    (sine * halfWidth + cosine * halfHeight) * size.height + 1,
  ];
}

/** The band's part of each image. Every value is drawn over black, and so is multiplied by the mask. */
type Planes = Record<'height' | 'mask', Float32Array> & Partial<Record<CopyOutput, Float32Array>>;

function drawCopy(work: BandOfCopies, planes: Planes, copy: Float64Array): void {
  const { size, top, bottom, stamps, overlap } = work;
  const { width, height } = size;
  const { height: heights, mask, random: randoms, random2: randoms2, color: colors, uv } = planes;
  const [u, v, halfWidth, halfHeight, angle, base, gain, gainX, gainY, choice, random, random2] = copy;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const [reachX, reachY] = reachOf({ halfWidth, halfHeight, angle }, size);
  const [centerX, centerY] = [u * width - 0.5, (1 - v) * height - 0.5];
  // The copy's own X and Y run from -1 to 1, with Y up. These are their steps to the next column and row.
  const [xAcross, xDown] = [cosine / (width * halfWidth), -sine / (height * halfWidth)];
  const [yAcross, yDown] = [-sine / (width * halfHeight), -cosine / (height * halfHeight)];
  const [texelsX, texelsY] = [1 / Math.hypot(xAcross, xDown), 1 / Math.hypot(yAcross, yDown)];
  const [mostX, mostY] = [Math.min(2 * texelsX, 1), Math.min(2 * texelsY, 1)];

  const stamp = stamps[Math.floor(choice * stamps.length)];
  const extent = 2 * Math.sqrt(texelsX * texelsY);
  const level =
    stamp[clamp(Math.floor(Math.log2(stamp[0].shape.width / extent) + 1e-6), 0, stamp.length - 1)];
  const { width: side, data: shape } = level.shape;
  const [tint, half, last] = [level.color?.data, side / 2, side - 1];
  const steepness = (Math.abs(gain) * side) / extent;
  const [isHighest, isSum] = [overlap === 'highest', overlap === 'add'];

  for (let row = Math.ceil(centerY - reachY); row <= centerY + reachY; row++) {
    const wrappedRow = ((row % height) + height) % height;
    if (wrappedRow < top || wrappedRow >= bottom) continue;
    const first = Math.ceil(centerX - reachX);
    const start = (wrappedRow - top) * width;
    let column = (((first % width) + width) % width) - 1;
    for (let across = first - centerX; across <= reachX; across++) {
      if (++column === width) column = 0;
      const x = across * xAcross + (row - centerY) * xDown;
      const y = across * yAcross + (row - centerY) * yDown;
      const insideX = (1 - Math.abs(x)) * texelsX + 0.5;
      const insideY = (1 - Math.abs(y)) * texelsY + 0.5;
      if (insideX <= 0 || insideY <= 0) continue;

      const shapeX = clamp((x + 1) * half - 0.5, 0, last);
      const shapeY = clamp((1 - y) * half - 0.5, 0, last);
      const partX = shapeX - (shapeX | 0);
      const partY = shapeY - (shapeY | 0);
      const a = (shapeY | 0) * side + (shapeX | 0);
      const b = partX > 0 ? a + 1 : a;
      const c = partY > 0 ? a + side : a;
      const d = b + c - a;
      const weightD = partX * partY;
      const weightB = partX - weightD;
      const weightC = partY - weightD;
      const weightA = 1 - partX - weightC;
      const filled =
        weightA * shape[2 * a + 1] +
        weightB * shape[2 * b + 1] +
        weightC * shape[2 * c + 1] +
        weightD * shape[2 * d + 1];
      if (filled < 1e-6) continue;
      const value =
        weightA * shape[2 * a] + weightB * shape[2 * b] + weightC * shape[2 * c] + weightD * shape[2 * d];
      const own = base + ((gain + gainX * x + gainY * y) * value) / filled;
      const coverage = filled * (insideX < mostX ? insideX : mostX) * (insideY < mostY ? insideY : mostY);

      // The share of what lies here already that the copy hides. Where two surfaces cross, it is smoothed over a texel.
      const at = start + column;
      const before = mask[at];
      let hides = 1;
      let surface = own;
      if (before > 0 && isHighest) {
        const other = heights[at] / before;
        const rise =
          filled > 0.999 ? Math.abs(shape[2 * b] - shape[2 * a]) + Math.abs(shape[2 * c] - shape[2 * a]) : 0;
        hides = saturate((own - other + 1e-6) / (rise * steepness + 1e-6) + 0.5);
        if (other > own) surface = own + before * (other - own);
      }
      heights[at] += coverage * (isSum ? own : surface - heights[at]);
      mask[at] = before + coverage * (1 - before);
      if (hides === 0 && before === 1) continue;
      const kept = 1 - coverage * hides;
      const added = coverage * (1 - before + hides * before);
      if (randoms) randoms[at] = kept * randoms[at] + added * random;
      if (randoms2) randoms2[at] = kept * randoms2[at] + added * random2;
      if (uv) {
        uv[3 * at] = kept * uv[3 * at] + added * saturate(0.5 + 0.5 * x);
        uv[3 * at + 1] = kept * uv[3 * at + 1] + added * saturate(0.5 + 0.5 * y);
      }
      for (let part = 0; colors && part < 3; part++) {
        const tinted = tint
          ? weightA * tint[3 * a + part] +
            weightB * tint[3 * b + part] +
            weightC * tint[3 * c + part] +
            weightD * tint[3 * d + part]
          : filled;
        colors[3 * at + part] = kept * colors[3 * at + part] + (added * tinted) / filled;
      }
    }
  }
}

export const drawCopiesTask = defineTask('draw-copies', (work: BandOfCopies) => {
  const { size, top, bottom, copies, images } = work;
  const bandOf = (image: FloatImage | undefined): Float32Array | undefined =>
    image?.data.subarray(top * size.width * image.channels, bottom * size.width * image.channels);
  const planes: Planes = {
    height: bandOf(images.height) ?? new Float32Array((bottom - top) * size.width),
    mask: bandOf(images.mask) ?? new Float32Array((bottom - top) * size.width),
    random: bandOf(images.random),
    random2: bandOf(images.random2),
    color: bandOf(images.color),
    uv: bandOf(images.uv),
  };
  for (let at = 0; at < copies.length; at += FIELDS.length)
    drawCopy(work, planes, copies.subarray(at, at + FIELDS.length));
});

import type { FloatImage } from '../../image/image';
import { luminance } from '../../math/color';
import type { Tracer } from '../../rays/tracer';
import { ROUND_FLOATS } from '../dabs';
import type { PaintTarget } from '../paint';
import { sampleTip, type Tip } from '../tip';
import { dabReaches, floatsPerDab, type Batch, type Ink } from './batch';
import { BLOCK_SIDE, BLOCK_TEXELS, blockRectangle } from './blocks';
import { clipMask } from './clip';
import { paintKernel } from './kernel';
import type { IndexedMap } from './paint-surface';
import { SHEET_FLOATS, SheetReader, WIDTH_PLANE } from './sheets';

/** Each has straight alpha, which is how much paint there is. */
export type PaintImages = [target: PaintTarget, image: FloatImage][];

const PLANE_BYTES = 4 * BLOCK_TEXELS;

function includes(sorted: Uint32Array, value: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

/** Paints one block at a time, in the kernel's memory. */
export class BlockPainter {
  private readonly kernel = paintKernel();
  readonly cover = this.kernel.cover;
  readonly paint: Float32Array;
  private readonly map: IndexedMap;
  private readonly images: PaintImages;
  private readonly reader: SheetReader;
  private readonly tracer?: Tracer;
  private block = 0;
  private sheets = 0;

  /** `tracer` is needed for strokes that are limited to what their camera saw. */
  constructor(map: IndexedMap, images: PaintImages, tracer?: Tracer) {
    const planes = images.reduce((sum, [, { channels }]) => sum + channels, 0);
    this.paint = this.kernel.paint.subarray(0, planes * BLOCK_TEXELS);
    this.map = map;
    this.images = images;
    this.tracer = tracer;
    this.reader = new SheetReader(map, this.kernel.sheets);
  }

  moveTo(block: number): void {
    this.block = block;
    this.sheets = this.reader.read(block);
  }

  /** Copies the block's paint from the images or to them. */
  transfer(direction: 'load' | 'store'): void {
    const { paint } = this;
    const area = blockRectangle(this.map.size, this.block);
    let plane = 0;
    for (const [, { data, width, channels }] of this.images) {
      for (let channel = 0; channel < channels; channel++, plane += BLOCK_TEXELS) {
        for (let y = 0; y < area.height; y++) {
          let at = ((area.y + y) * width + area.x) * channels + channel;
          let i = plane + y * BLOCK_SIDE;
          const end = i + area.width;
          if (direction === 'load') for (; i < end; i++, at += channels) paint[i] = data[at];
          else for (; i < end; i++, at += channels) data[at] = paint[i];
        }
      }
    }
  }

  /** Adds a mark to `cover`. */
  coverWith({ inks, fills, dabs, starts }: Batch, mark: number): void {
    const [ink, fill] = [inks[mark], fills[mark]];
    if (fill) return this.coverTriangles(fill);
    const { kernel } = this;
    const stride = floatsPerDab(ink);
    const tip = (ink.tip || ink.clip ? kernel.tip : kernel.ones).byteOffset;
    const block = { reader: this.reader, sheets: this.sheets, frame: this.map, tracer: this.tracer };
    const masks: Float32Array[] = [];
    for (let at = starts[mark]; at < starts[mark + 1]; at += stride) {
      if (!dabReaches(this.map, this.block, dabs, at)) continue;
      for (let i = 0; i < ROUND_FLOATS; i++) kernel.dab[i] = dabs[at + i];
      const eye = ((at - starts[mark]) / stride) % (ink.clip?.sight?.eyes.length ?? 1);
      const mask = ink.clip && (masks[eye] ??= clipMask(ink.clip, block, eye));
      for (let sheet = 0; sheet < this.sheets; sheet++) {
        if (ink.tip) this.shapeTip(ink.tip, dabs.subarray(at, at + stride), sheet);
        for (let i = 0; mask && i < BLOCK_TEXELS; i++)
          kernel.tip[i] = (ink.tip ? kernel.tip[i] : 1) * mask[sheet * BLOCK_TEXELS + i];
        const planes = kernel.sheets.byteOffset + 4 * sheet * SHEET_FLOATS;
        kernel.stamp(kernel.cover.byteOffset, planes, kernel.dab.byteOffset, tip, ink.hardness, ink.flow);
      }
    }
  }

  /** Changes `paint` under `cover`. */
  apply({ values, erase, opacity }: Ink): void {
    const { lay, moveAlpha } = this.kernel;
    const cover = this.cover.byteOffset;
    let first = this.paint.byteOffset;
    for (const [target, { channels }] of this.images) {
      const value = values[target];
      const alpha = first + (channels - 1) * PLANE_BYTES;
      if (value !== undefined) {
        for (let i = 0; i < channels - 1 && !erase; i++) {
          const component =
            typeof value === 'number' ? value : channels === 2 ? luminance(...value) : value[i];
          lay(first + i * PLANE_BYTES, alpha, cover, opacity, component);
        }
        moveAlpha(alpha, cover, opacity, erase ? 0 : 1);
      }
      first = alpha + PLANE_BYTES;
    }
  }

  private coverTriangles(fill: Uint32Array): void {
    const { triangles } = this.reader;
    for (let i = 0, last = -1, isFilled = false; i < this.sheets * BLOCK_TEXELS; i++) {
      if (triangles[i] !== last) isFilled = includes(fill, (last = triangles[i]));
      if (isFilled) this.cover[i % BLOCK_TEXELS] = 1;
    }
  }

  private shapeTip(levels: Tip, dab: Float32Array, sheet: number): void {
    const { sheets, tip } = this.kernel;
    // The radius reaches the corners, so the tip's side is root 2 of it.
    const pixelsPerUnit = Math.max(levels[0].width, levels[0].height) / (Math.SQRT2 * dab[3]);
    for (let i = 0, at = sheet * SHEET_FLOATS; i < BLOCK_TEXELS; i++, at++) {
      const x = sheets[at] - dab[0];
      const y = sheets[at + BLOCK_TEXELS] - dab[1];
      const z = sheets[at + 2 * BLOCK_TEXELS] - dab[2];
      const pixelsPerTexel = Math.max(Math.SQRT2 * pixelsPerUnit * sheets[at + WIDTH_PLANE], 1);
      const level = levels[Math.min(31 - Math.clz32(pixelsPerTexel), levels.length - 1)];
      tip[i] = sampleTip(
        level,
        x * dab[8] + y * dab[9] + z * dab[10],
        x * dab[11] + y * dab[12] + z * dab[13],
      );
    }
  }
}

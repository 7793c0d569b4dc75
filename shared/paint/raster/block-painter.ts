import { luminance } from '../../math/color';
import type { Tracer } from '../../rays/tracer';
import { TIPPED_FLOATS } from '../dabs';
import type { PaintTarget } from '../paint';
import { countBetween, dabReaches, floatsPerDab, type Batch, type Ink } from './batch';
import { BLOCK_TEXELS } from './blocks';
import { clipMask } from './clip';
import { paintKernel, type PaintKernel } from './kernel';
import type { IndexedMap } from './paint-surface';
import { MAX_SHEETS } from './paint-texels.task';
import { BlockRuns } from './runs';
import { SHEET_FLOATS, Sheets } from './sheets';
import { loadBlock, storeBlock, type SparseImage } from './sparse-image';
import { roomForTips, TipShaper } from './tip-shaper';

/** Each has straight alpha, which is how much paint there is. */
export type PaintImages = [target: PaintTarget, image: SparseImage][];

const PLANE_BYTES = 4 * BLOCK_TEXELS;

/** Paints one block at a time, in the kernel's memory. */
export class BlockPainter {
  /** How much of each texel the current stroke covers. */
  readonly cover: Float32Array;
  /** The block's paint: a plane for each channel of each image. */
  readonly paint: Float32Array;
  private readonly kernel: PaintKernel;
  private readonly scratch: Record<'dab' | 'tip' | 'mask' | 'ones', Float32Array>;
  private readonly map: IndexedMap;
  private readonly parts: { target: PaintTarget; image: SparseImage; planes: Float32Array }[];
  private readonly runs: BlockRuns;
  private readonly sheets: Sheets;
  private readonly tips: TipShaper;
  private readonly tracer?: Tracer;
  private block = 0;
  private hasSheets = false;

  /** `inks` are all that it will paint with. `tracer` is needed for strokes that are limited to what their camera saw. */
  constructor(map: IndexedMap, images: PaintImages, inks: readonly Ink[], tracer?: Tracer) {
    const [kernel, { cover, paint, sheets, tips, ...scratch }] = paintKernel({
      cover: BLOCK_TEXELS,
      paint: images.reduce((sum, [, { channels }]) => sum + channels, 0) * BLOCK_TEXELS,
      sheets: MAX_SHEETS * SHEET_FLOATS,
      dab: TIPPED_FLOATS,
      tip: BLOCK_TEXELS,
      mask: BLOCK_TEXELS,
      ones: BLOCK_TEXELS,
      tips: roomForTips(inks.flatMap(({ tip }) => (tip ? [tip] : []))),
    });
    scratch.ones.fill(1);
    let end = 0;
    this.parts = images.map(([target, image]) => ({
      target,
      image,
      planes: paint.subarray(end, (end += image.channels * BLOCK_TEXELS)),
    }));
    this.kernel = kernel;
    this.cover = cover;
    this.paint = paint;
    this.scratch = scratch;
    this.map = map;
    this.tracer = tracer;
    this.runs = new BlockRuns(map);
    this.sheets = new Sheets(sheets);
    this.tips = new TipShaper(kernel, tips, this.sheets);
  }

  moveTo(block: number): void {
    this.block = block;
    this.hasSheets = false;
  }

  load(): void {
    for (const { image, planes } of this.parts) loadBlock(image, this.block, planes);
  }

  store(): void {
    for (const { image, planes } of this.parts)
      storeBlock(image, this.block, planes, this.kernel.isFlat(planes.byteOffset, image.channels) === 1);
  }

  /** Adds a mark to `cover`. */
  coverWith({ inks, fills, dabs, starts }: Batch, mark: number): void {
    const [ink, fill] = [inks[mark], fills[mark]];
    if (fill) return this.coverTriangles(fill);
    const { kernel, sheets, cover } = this;
    const { dab, tip, mask, ones } = this.scratch;
    if (!this.hasSheets) sheets.read(this.runs.read(this.block));
    this.hasSheets = true;
    const stride = floatsPerDab(ink);
    const [shape, limit] = [(ink.tip ? tip : ones).byteOffset, (ink.clip ? mask : ones).byteOffset];
    const masks: Float32Array[] = [];
    for (let at = starts[mark]; at < starts[mark + 1]; at += stride) {
      if (!dabReaches(this.map, this.block, dabs, at)) continue;
      for (let i = 0; i < stride; i++) dab[i] = dabs[at + i];
      const eye = ((at - starts[mark]) / stride) % (ink.clip?.sight?.eyes.length ?? 1);
      const clipped =
        ink.clip &&
        (masks[eye] ??= clipMask(ink.clip, { sheets, frame: this.map, tracer: this.tracer }, eye));
      for (let sheet = 0; sheet < sheets.count; sheet++) {
        if (ink.tip) this.tips.shape(tip, ink.tip, dab, sheet);
        if (clipped) mask.set(clipped.subarray(sheet * BLOCK_TEXELS, (sheet + 1) * BLOCK_TEXELS));
        const planes = sheets.planes.byteOffset + 4 * sheet * SHEET_FLOATS;
        kernel.stamp(cover.byteOffset, planes, dab.byteOffset, shape, limit, ink.hardness, ink.flow);
      }
    }
  }

  /** Changes `paint` under `cover`. */
  apply({ values, erase, opacity }: Ink): void {
    const { kernel } = this;
    const cover = this.cover.byteOffset;
    for (const { target, image, planes } of this.parts) {
      const value = values[target];
      if (value === undefined) continue;
      const components = image.channels - 1;
      const alpha = planes.byteOffset + components * PLANE_BYTES;
      for (let i = 0; i < components && !erase; i++) {
        const component =
          typeof value === 'number' ? value : components === 1 ? luminance(...value) : value[i];
        kernel.lay(planes.byteOffset + i * PLANE_BYTES, alpha, cover, opacity, component);
      }
      kernel.moveAlpha(alpha, cover, opacity, erase ? 0 : 1);
    }
  }

  private coverTriangles(fill: Uint32Array): void {
    const { cover, block } = this;
    const [least, greatest] = [this.map.ranges[2 * block], this.map.ranges[2 * block + 1]];
    if (countBetween(fill, least, greatest) > greatest - least) return void cover.fill(1);
    const runs = this.runs.read(block);
    for (let run = 0, last = -1, isFilled = false; run < runs.count; run++) {
      if (runs.triangleOf(run) !== last)
        isFilled = countBetween(fill, (last = runs.triangleOf(run)), last) > 0;
      if (!isFilled) continue;
      for (let i = runs.starts[run] % BLOCK_TEXELS, end = i + runs.lengths[run]; i < end; i++) cover[i] = 1;
    }
  }
}

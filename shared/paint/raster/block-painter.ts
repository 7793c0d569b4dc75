import { CHANNEL_INFO } from '../../channels/channels';
import { luminance } from '../../math/color';
import { COPY_AT, TIPPED_FLOATS } from '../dabs';
import type { PaintTarget } from '../paint';
import { boundsFor, countBetween, dabReaches, floatsPerDab, type Batch, type Ink } from './batch';
import { BLOCK_TEXELS, blockRectangle } from './blocks';
import type { DabSources } from './dab-sources';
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
/** The planes of a stroke: how much it covers, the height of its stamps, and from here on the values from its source. */
const [COVER, RELIEF, VALUES] = [0, 1, 2];
/** How much darker the color is in the deepest holes of a stamp. */
const SHADE = 0.9;

/** Paints one block at a time, in the kernel's memory. */
export class BlockPainter {
  /** The block's paint: a plane for each channel of each image. */
  readonly paint: Float32Array;
  private readonly kernel: PaintKernel;
  private readonly scratch: Record<'stroke' | 'source' | 'dab' | 'tip' | 'share' | 'ones', Float32Array>;
  private readonly map: IndexedMap;
  private readonly parts: { target: PaintTarget; image: SparseImage; planes: Float32Array }[];
  private readonly runs: BlockRuns;
  private readonly sheets: Sheets;
  private readonly tips: TipShaper;
  private readonly sources: DabSources;
  private block = 0;
  /** Whether `sheets` holds the block of the flat texture or of the mesh, if it holds this block. */
  private sheetsWrap?: boolean;

  /** `inks` are all that it will paint with. */
  constructor(map: IndexedMap, images: PaintImages, inks: readonly Ink[], sources: DabSources) {
    const values = inks.reduce((most, ink) => Math.max(most, sources.valuesOf(ink)), 0);
    const [kernel, { paint, sheets, tips, ...scratch }] = paintKernel({
      paint: images.reduce((sum, [, { channels }]) => sum + channels, 0) * BLOCK_TEXELS,
      sheets: MAX_SHEETS * SHEET_FLOATS,
      stroke: (VALUES + values) * BLOCK_TEXELS,
      source: (1 + values) * BLOCK_TEXELS,
      dab: TIPPED_FLOATS,
      tip: BLOCK_TEXELS,
      share: BLOCK_TEXELS,
      ones: BLOCK_TEXELS,
      tips: roomForTips(inks.flatMap(({ tip }) => tip ?? [])),
    });
    scratch.ones.fill(1);
    let end = 0;
    this.parts = images.map(([target, image]) => ({
      target,
      image,
      planes: paint.subarray(end, (end += image.channels * BLOCK_TEXELS)),
    }));
    this.kernel = kernel;
    this.paint = paint;
    this.scratch = scratch;
    this.map = map;
    this.sources = sources;
    this.runs = new BlockRuns(map);
    this.sheets = new Sheets(sheets);
    this.tips = new TipShaper(kernel, tips, this.sheets);
  }

  moveTo(block: number): void {
    this.block = block;
    this.sheetsWrap = undefined;
  }

  load(): void {
    for (const { image, planes } of this.parts) loadBlock(image, this.block, planes);
  }

  store(): void {
    for (const { image, planes } of this.parts)
      storeBlock(image, this.block, planes, this.kernel.isFlat(planes.byteOffset, image.channels) === 1);
  }

  /** Begins a stroke with this ink. Returns the planes that its dabs are gathered in. */
  begin(ink: Ink): Float32Array {
    const values = this.sources.valuesOf(ink);
    const planes = values > 0 || ink.tip?.relief ? VALUES + values : COVER + 1;
    return this.scratch.stroke.subarray(0, planes * BLOCK_TEXELS).fill(0);
  }

  /** Adds a mark to the stroke. `liveStroke` identifies one that is under way. */
  coverWith({ inks, fills, dabs, starts }: Batch, mark: number, liveStroke?: number): void {
    const [ink, fill] = [inks[mark], fills[mark]];
    if (fill) return this.coverTriangles(fill);
    const { sheets, block, map } = this;
    const { dab, source } = this.scratch;
    if (this.sheetsWrap !== ink.wraps) {
      if (ink.wraps) sheets.readFlat(map.size, blockRectangle(map.size, block));
      else sheets.read(this.runs.read(block));
      this.sheetsWrap = ink.wraps;
    }
    const [stride, bounds] = [floatsPerDab(ink), boundsFor(map, ink)];
    const copies = ink.clip || ink.stencil || ink.clone ? new Map<number, Float32Array[]>() : undefined;
    let loaded: Float32Array | undefined;
    for (let at = starts[mark]; at < starts[mark + 1]; at += stride) {
      if (!dabReaches(bounds, block, dabs, at)) continue;
      for (let i = 0; i < stride; i++) dab[i] = dabs[at + i];
      const copy = dab[COPY_AT];
      if (copies && !copies.has(copy))
        copies.set(copy, this.sources.planesFor(ink, copy, block, sheets, liveStroke));
      for (let sheet = 0; sheet < sheets.count; sheet++) {
        const planes = copies?.get(copy)?.[sheet];
        if (planes && planes !== loaded) source.set((loaded = planes));
        this.stamp(ink, sheet, planes !== undefined);
      }
    }
  }

  /** Changes `paint` under the stroke. */
  apply(ink: Ink): void {
    const { values, erase, opacity } = ink;
    const cover = this.scratch.stroke.byteOffset;
    let first = 0;
    for (const { target, image, planes } of this.parts) {
      const components = image.channels - 1;
      const alpha = planes.byteOffset + components * PLANE_BYTES;
      first += components;
      if (values[target] === undefined) continue;
      for (let i = 0; i < components && !erase; i++) {
        const [bias, gain, plane] = this.valueOf(ink, target, components, i, first - components);
        this.kernel.lay(planes.byteOffset + i * PLANE_BYTES, alpha, cover, opacity, bias, gain, plane);
      }
      this.kernel.moveAlpha(alpha, cover, opacity, erase ? 0 : 1);
    }
  }

  /** One component of what is laid down, as a bias, plus a gain times the plane at an address. */
  private valueOf(
    ink: Ink,
    target: PaintTarget,
    components: number,
    index: number,
    first: number,
  ): [number, number, number] {
    const { stroke, share, ones } = this.scratch;
    const planeAt = (plane: number): number => stroke.byteOffset + plane * PLANE_BYTES;
    const info = target === 'value' ? undefined : CHANNEL_INFO[target];
    if (ink.clone) return [0, 1, planeAt(VALUES + first + index)];
    if (ink.stencil?.use === 'colors' && info?.kind === 'color') return [0, 1, planeAt(VALUES + index)];
    const given = ink.values[target] ?? 0;
    const value = typeof given === 'number' ? given : components === 1 ? luminance(...given) : given[index];
    if (ink.tip?.relief && info?.isHeight) return [0.5, value - 0.5, planeAt(RELIEF)];
    if (!ink.tip?.relief || target !== 'diffuse') return [value, 0, ones.byteOffset];
    for (let i = 0; index === 0 && i < BLOCK_TEXELS; i++)
      share[i] = Math.min(stroke[RELIEF * BLOCK_TEXELS + i], 0);
    return [value, SHADE * value, share.byteOffset];
  }

  private stamp(ink: Ink, sheet: number, hasSource: boolean): void {
    const { kernel } = this;
    const { stroke, source, dab, tip, share, ones } = this.scratch;
    const values = this.sources.valuesOf(ink);
    const relief = ink.tip?.relief;
    if (ink.tip) this.tips.shape(tip, ink.tip.coverage, dab, sheet);
    kernel.stamp(
      stroke.byteOffset,
      this.sheets.planes.byteOffset + 4 * sheet * SHEET_FLOATS,
      dab.byteOffset,
      (ink.tip ? tip : ones).byteOffset,
      (hasSource ? source : ones).byteOffset,
      ink.hardness,
      relief || values > 0 ? share.byteOffset : 0,
    );
    if (values > 0)
      kernel.mixIn(
        stroke.byteOffset + VALUES * PLANE_BYTES,
        source.byteOffset + PLANE_BYTES,
        share.byteOffset,
        values,
      );
    if (!relief) return;
    this.tips.shape(tip, relief, dab, sheet);
    kernel.mixIn(stroke.byteOffset + RELIEF * PLANE_BYTES, tip.byteOffset, share.byteOffset, 1);
  }

  private coverTriangles(fill: Uint32Array): void {
    const { block } = this;
    const { stroke } = this.scratch;
    const [least, greatest] = [this.map.ranges[2 * block], this.map.ranges[2 * block + 1]];
    if (countBetween(fill, least, greatest) > greatest - least) return void stroke.fill(1, 0, BLOCK_TEXELS);
    const runs = this.runs.read(block);
    for (let run = 0, last = -1, isFilled = false; run < runs.count; run++) {
      if (runs.triangleOf(run) !== last)
        isFilled = countBetween(fill, (last = runs.triangleOf(run)), last) > 0;
      if (!isFilled) continue;
      for (let i = runs.starts[run] % BLOCK_TEXELS, end = i + runs.lengths[run]; i < end; i++) stroke[i] = 1;
    }
  }
}

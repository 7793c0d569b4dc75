// What a dab lets through and what it lays down may differ from texel to texel: by clipping, a stencil, or cloning.
import type { Tracer } from '../../rays/tracer';
import type { CloneSource } from '../clone';
import { transformOfCopy } from '../dabs';
import { componentsOf, type PaintTarget } from '../paint';
import { transformed } from '../symmetry';
import type { Ink } from './batch';
import { BLOCK_TEXELS, blockRectangle } from './blocks';
import { clipSheet } from './clip';
import { CloneSampler } from './clone-sampler';
import type { TexelMap } from './runs';
import type { Sheets } from './sheets';
import { sampleStencil } from './stencil-sampler';

/** A stroke under way comes back to the same blocks with each dab, so each thread keeps this many floats of them. */
const KEPT_FLOATS = 2 ** 22;

let kept = { stroke: 0, floats: 0, blocks: new Map<string, Float32Array[]>() };

export class DabSources {
  private readonly map: TexelMap;
  private readonly components: number;
  private readonly tracer?: Tracer;
  private readonly cloner?: CloneSampler;

  /** `tracer` is needed for cloning, and for strokes that are limited to what their camera saw. */
  constructor(map: TexelMap, targets: readonly PaintTarget[], tracer?: Tracer, source?: CloneSource) {
    this.map = map;
    this.components = targets.reduce((sum, target) => sum + componentsOf(target), 0);
    this.tracer = tracer;
    this.cloner = source && tracer && new CloneSampler(map, source, targets, tracer);
  }

  /** How many values the ink takes from its source: a component of each target, or a stencil's color. */
  valuesOf({ clone, stencil }: Ink): number {
    return clone ? this.components : stencil?.use === 'colors' ? 3 : 0;
  }

  /**
   * For each sheet, a plane of how much of the copy's dabs gets through, and then one for each value.
   * `stroke` identifies a stroke under way.
   */
  planesFor(ink: Ink, copy: number, block: number, sheets: Sheets, stroke?: number): Float32Array[] {
    if (stroke === undefined) return this.compute(ink, copy, block, sheets);
    if (stroke !== kept.stroke || kept.floats > KEPT_FLOATS) kept = { stroke, floats: 0, blocks: new Map() };
    let planes = kept.blocks.get(`${block} ${copy}`);
    if (!planes) {
      kept.blocks.set(`${block} ${copy}`, (planes = this.compute(ink, copy, block, sheets)));
      for (const { length } of planes) kept.floats += length;
    }
    return planes;
  }

  private compute(ink: Ink, index: number, block: number, sheets: Sheets): Float32Array[] {
    const { map, tracer } = this;
    const { clip, stencil, clone, wraps } = ink;
    const copy = transformOfCopy(ink.symmetries, index, map.size);
    const sampled = { map, area: blockRectangle(map.size, block), sheets, wraps, copy };
    return Array.from({ length: sheets.count }, (_, sheet) => {
      const planes = new Float32Array((1 + Math.max(this.valuesOf(ink), 3)) * BLOCK_TEXELS);
      for (let i = 0; i < BLOCK_TEXELS; i++)
        planes[i] = sheets.triangles[sheet * BLOCK_TEXELS + i] < 0 ? 0 : 1;
      if (clip)
        clipSheet(
          clip,
          { sheets, frame: map, tracer, eye: clip.sight && transformed(copy, clip.sight.eye) },
          sheet,
          planes,
        );
      if (stencil) sampleStencil(stencil, sampled, sheet, planes);
      if (clone && this.cloner) this.cloner.sample(clone, sampled, sheet, planes);
      else if (clone) planes.fill(0);
      return planes.subarray(0, (1 + this.valuesOf(ink)) * BLOCK_TEXELS);
    });
  }
}

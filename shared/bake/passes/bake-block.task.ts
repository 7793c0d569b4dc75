import { retire } from '../../jobs/specimens';
import { defineTask } from '../../jobs/task';
import { BATCH_RAYS } from '../../rays/layout';
import { withTracer, type Tracer } from '../../rays/tracer';
import { BAKE_MAPS } from '../maps';
import { rasterizeBlock, type BlockRaster } from '../sampling/block-raster';
import type { BakeBlock } from '../sampling/blocks';
import { BakeSamples } from '../sampling/samples';
import { TEXEL, type BakeJob } from '../scene/job';
import { fillWithBackground, storeValues, strideOf, type MapCanvas } from './store-values';

/** What all blocks of a pass write to. */
export interface BakeCanvas {
  maps: MapCanvas[];
  /** The bits of `TEXEL`. */
  states: Uint8Array;
  /** Present where a map has a finish: the island of each triangle, and storage for that of each texel. */
  islands?: { ofTriangle: Int32Array; ofTexel: Int32Array };
}

/** How many texels have each bit of `TEXEL`. */
export type TexelCounts = Record<keyof typeof TEXEL, number>;

/** Texels are taken in squares of this side, so that consecutive rays make a packet. */
const SQUARE = 4;
/** And squares in cells of this side, so that a batch lies close together. */
const CELL = 16;

/** Of 4 x 4 places. That of half the index is its row. */
function columnInZOrder(index: number): number {
  return (index & 1) | ((index >> 1) & 2);
}

class BlockBaker {
  private readonly canvas: BakeCanvas;
  private readonly block: BakeBlock;
  readonly samples: BakeSamples;
  private readonly raster: BlockRaster;
  private readonly values: Float32Array[];
  private readonly batch = { count: 0, texels: new Int32Array(BATCH_RAYS), ends: new Int32Array(BATCH_RAYS) };
  /** The number of texels with each state. */
  private readonly histogram = new Int32Array(32);

  constructor(job: BakeJob, canvas: BakeCanvas, block: BakeBlock, tracer: Tracer) {
    this.canvas = canvas;
    this.block = block;
    this.samples = new BakeSamples(job, tracer);
    this.raster = rasterizeBlock(job, block);
    this.values = canvas.maps.map((map) => new Float32Array(strideOf(map) * BATCH_RAYS));
  }

  bake(): TexelCounts {
    const { samples, block } = this;
    const squareSamples = (SQUARE * samples.job.settings.output.supersample) ** 2;
    if (this.raster.triangles.includes(-1))
      for (const map of this.canvas.maps) fillWithBackground(map, block);
    const room = Math.min(squareSamples * (CELL / SQUARE) ** 2, BATCH_RAYS);
    for (let top = 0; top < block.height; top += CELL) {
      for (let left = 0; left < block.width; left += CELL) {
        if (samples.count + room > BATCH_RAYS) this.shadeBatch();
        for (let square = 0; square < (CELL / SQUARE) ** 2; square++) {
          if (samples.count + squareSamples > BATCH_RAYS) this.shadeBatch();
          this.collectSquare(
            left + SQUARE * columnInZOrder(square),
            top + SQUARE * columnInZOrder(square >> 1),
          );
        }
      }
    }
    if (samples.count > 0) this.shadeBatch();
    const having = (bit: number): number =>
      this.histogram.reduce((sum, count, state) => sum + (state & bit ? count : 0), 0);
    return Object.fromEntries(Object.entries(TEXEL).map(([name, bit]) => [name, having(bit)])) as TexelCounts;
  }

  private collectSquare(left: number, top: number): void {
    const { samples, batch, block } = this;
    const { width, triangles, weights, overlaps, rims } = this.raster;
    const { columns, rows, subsamples, lowTriangles, lowWeights, states, job } = samples;
    const side = job.settings.output.supersample;
    let { count } = samples;
    // In Z order, so that each four rays are a square too.
    for (let index = 0; index < SQUARE * SQUARE; index++) {
      const x = left + columnInZOrder(index);
      const y = top + columnInZOrder(index >> 1);
      if (x >= block.width || y >= block.height) continue;
      const before = count;
      for (let down = 0; down < side; down++) {
        for (
          let right = 0, subsample = (y * side + down) * width + x * side;
          right < side;
          right++, subsample++
        ) {
          if (triangles[subsample] < 0) continue;
          columns[count] = block.x + x;
          rows[count] = block.y + y;
          subsamples[count] = down * side + right;
          lowTriangles[count] = triangles[subsample];
          lowWeights[2 * count] = weights[2 * subsample];
          lowWeights[2 * count + 1] = weights[2 * subsample + 1];
          samples.isRim[count] = rims[subsample];
          states[count++] = TEXEL.covered | overlaps[subsample];
        }
      }
      if (count === before) continue;
      batch.texels[batch.count] = (block.y + y) * job.size.width + block.x + x;
      batch.ends[batch.count++] = count;
    }
    samples.count = count;
  }

  private shadeBatch(): void {
    const { samples, batch } = this;
    samples.project();
    this.canvas.maps.forEach((map, index) => {
      BAKE_MAPS[map.name].shade(samples, this.values[index].fill(0), map.prepared);
      storeValues(map, this.values[index], batch);
    });
    this.storeStates();
    samples.count = batch.count = 0;
  }

  private storeStates(): void {
    const { samples, histogram } = this;
    const { count, texels, ends } = this.batch;
    const { states, islands } = this.canvas;
    for (let index = 0, sample = 0; index < count; index++) {
      if (islands) islands.ofTexel[texels[index]] = islands.ofTriangle[samples.lowTriangles[sample]];
      let state = 0;
      while (sample < ends[index]) state |= samples.states[sample++];
      states[texels[index]] = state;
      histogram[state]++;
    }
  }
}

/** Casts one set of rays from the cage, and computes all maps from their hits. */
export const bakeBlockTask = defineTask(
  'bake-block',
  ({ job, canvas, block }: { job: BakeJob; canvas: BakeCanvas; block: BakeBlock }) =>
    withTracer(job.scene.tree, (tracer) => {
      const baker = new BlockBaker(job, canvas, block, tracer);
      const counts = baker.bake();
      retire(baker.samples);
      retire(baker);
      return counts;
    }),
);

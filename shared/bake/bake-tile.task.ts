import { defineTask } from '../jobs/task';
import { BATCH_RAYS } from '../rays/layout';
import { withTracer, type Tracer } from '../rays/tracer';
import { TEXEL, type BakeJob } from './job';
import { BAKE_MAPS } from './maps';
import { Samples } from './samples';
import { rasterizeTile } from './tile-raster';
import { TileSums, type MapCanvas } from './tile-sums';
import type { Tile } from './tiles';

/** What all tiles of a pass write to. */
export interface BakeCanvas {
  maps: MapCanvas[];
  /** The bits of `TEXEL`. */
  states: Uint8Array;
  /** Present where a map has a finish: the island of each triangle, and the place for that of each texel. */
  islands?: { ofTriangle: Int32Array; ofTexel: Int32Array };
}

/** How many texels have each bit of `TEXEL`. */
export type TexelCounts = Record<keyof typeof TEXEL, number>;

class TileBaker {
  private readonly canvas: BakeCanvas;
  private readonly tile: Tile;
  private readonly samples: Samples;
  private readonly sums: TileSums[];
  private readonly values: Float32Array[];
  /** Each sample's texel in the tile, and for each texel its number of samples and its state. */
  private readonly texels = new Int32Array(BATCH_RAYS);
  private readonly counts: Uint8Array;
  private readonly states: Uint8Array;

  constructor(job: BakeJob, canvas: BakeCanvas, tile: Tile, tracer: Tracer) {
    this.canvas = canvas;
    this.tile = tile;
    this.samples = new Samples(job, tracer);
    this.sums = canvas.maps.map((map, slot) => new TileSums(map, tile, slot));
    this.values = this.sums.map(({ stride }) => new Float32Array(stride * BATCH_RAYS));
    this.counts = new Uint8Array(tile.width * tile.height);
    this.states = new Uint8Array(tile.width * tile.height);
  }

  bake(): TexelCounts {
    const { samples, tile, texels, states } = this;
    const { supersample } = samples.job.settings.output;
    const { width, height, triangles, weights, overlaps } = rasterizeTile(samples.job, tile);
    let count = 0;
    for (let y = 0; y < height; y++) {
      const row = (y / supersample) | 0;
      for (let x = 0, place = y * width; x < width; x++, place++) {
        if (triangles[place] < 0) continue;
        const column = supersample === 1 ? x : (x / supersample) | 0;
        texels[count] = row * tile.width + column;
        if (overlaps[place]) states[texels[count]] |= TEXEL.overlapped;
        samples.columns[count] = tile.x + column;
        samples.rows[count] = tile.y + row;
        samples.places[count] = (y - row * supersample) * supersample + x - column * supersample;
        samples.lowTriangles[count] = triangles[place];
        samples.lowWeights[2 * count] = weights[2 * place];
        samples.lowWeights[2 * count + 1] = weights[2 * place + 1];
        if (++count < BATCH_RAYS) continue;
        this.shadeBatch(count);
        count = 0;
      }
    }
    if (count > 0) this.shadeBatch(count);
    for (const sums of this.sums) sums.store(this.counts);
    return this.storeStates();
  }

  private shadeBatch(count: number): void {
    const { samples, texels, counts, states } = this;
    samples.count = count;
    samples.project();
    this.sums.forEach((sums, index) => {
      BAKE_MAPS[sums.canvas.name].shade(samples, this.values[index].fill(0), sums.canvas.prepared);
      sums.add(this.values[index], texels, count);
    });
    for (let index = 0; index < count; index++) {
      counts[texels[index]]++;
      states[texels[index]] |= samples.states[index];
    }
    const { islands } = this.canvas;
    for (let index = 0; islands && index < count; index++) {
      const texel = samples.rows[index] * samples.job.size.width + samples.columns[index];
      islands.ofTexel[texel] = islands.ofTriangle[samples.lowTriangles[index]];
    }
  }

  private storeStates(): TexelCounts {
    const { tile, states } = this;
    for (let y = 0; y < tile.height; y++) {
      const start = (tile.y + y) * this.samples.job.size.width + tile.x;
      this.canvas.states.set(states.subarray(y * tile.width, (y + 1) * tile.width), start);
    }
    const histogram = new Uint32Array(16);
    for (let texel = 0; texel < states.length; texel++) histogram[states[texel]]++;
    const having = (bit: number): number =>
      histogram.reduce((sum, count, state) => sum + (state & bit ? count : 0), 0);
    return Object.fromEntries(Object.entries(TEXEL).map(([name, bit]) => [name, having(bit)])) as TexelCounts;
  }
}

/** Casts one set of rays from the cage, and computes all maps from their hits. */
export const bakeTileTask = defineTask(
  'bake-tile',
  ({ job, canvas, tile }: { job: BakeJob; canvas: BakeCanvas; tile: Tile }) =>
    withTracer(job.scene.tree, (tracer) => new TileBaker(job, canvas, tile, tracer).bake()),
);

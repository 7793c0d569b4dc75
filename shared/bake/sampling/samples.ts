import { normalize, TINY } from '../../math/vectors';
import { interpolate } from '../../mesh/interpolate';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../rays/layout';
import type { Tracer } from '../../rays/tracer';
import { CageRay } from '../scene/cage-ray';
import { TEXEL, type BakeJob } from '../scene/job';
import { SurfacePoints } from './surface-points';

/**
 * A batch of places in the texture, each with its point on the low-poly and the point of the high-poly that its
 * ray met. All maps read the same batch. Where the ray missed, the triangle is -1 and the rest is the low-poly's.
 */
export class BakeSamples extends SurfacePoints {
  readonly job: BakeJob;
  readonly tracer: Tracer;
  count = 0;
  /** The texel, and which of its N x N places this is. */
  readonly columns = new Int32Array(BATCH_RAYS);
  readonly rows = new Int32Array(BATCH_RAYS);
  readonly places = new Uint8Array(BATCH_RAYS);
  readonly lowTriangles = new Int32Array(BATCH_RAYS);
  readonly lowWeights = new Float32Array(2 * BATCH_RAYS);
  /** Over the low-poly, along its normal. */
  readonly heights = new Float32Array(BATCH_RAYS);
  /** The bits of `TEXEL`. */
  readonly states = new Uint8Array(BATCH_RAYS);

  private readonly cageRay?: CageRay;
  private readonly reaches = new Float64Array(BATCH_RAYS);
  private readonly done = new Set<unknown>();

  constructor(job: BakeJob, tracer: Tracer) {
    super();
    this.job = job;
    this.tracer = tracer;
    const { low, cage } = job.scene;
    this.cageRay = cage && new CageRay(low, cage, job.painted);
  }

  /** Finds the high-poly under each sample. */
  project(): void {
    this.done.clear();
    if (!this.cageRay) {
      for (let index = 0; index < this.count; index++) this.stayOnLow(index);
      this.triangles.set(this.lowTriangles);
      this.weights.set(this.lowWeights);
      return;
    }
    this.aim(this.cageRay);
    this.tracer.castNearest(this.count);
    this.readHits();
    this.mendMisses();
  }

  /** Does work that several maps need only once for the batch. */
  once(work: (samples: BakeSamples) => void): void {
    if (!this.done.has(work)) work(this);
    this.done.add(work);
  }

  /** Sets `positions` and `planes`, which normal maps do without. */
  locate(): void {
    this.once(placeAll);
  }

  /** The group of the tree that the sample is matched with, where 0 is all of it. */
  groupOf(index: number): number {
    const { groups } = this.job.scene;
    return groups ? groups[this.lowTriangles[index]] : 0;
  }

  /** Each place's share of the rays that a texel is to have. */
  shareOf(raysPerTexel: number): number {
    return Math.ceil(raysPerTexel / this.job.settings.output.supersample ** 2);
  }

  private aim(ray: CageRay): void {
    const { count, lowTriangles, lowWeights, reaches, heights } = this;
    const { rays } = this.tracer;
    for (let index = 0; index < count; index++) {
      ray.moveTo(lowTriangles[index], lowWeights[2 * index], lowWeights[2 * index + 1]);
      ray.write(rays, RAY_FLOATS * index, this.groupOf(index));
      reaches[index] = ray.above;
      heights[index] = ray.cosine;
    }
  }

  private readHits(): void {
    const { count, triangles, weights, normals, heights, reaches, states } = this;
    const { rays, hits, hitWords } = this.tracer;
    const { normals: ofVertex, indices } = this.job.scene.high;
    for (let index = 0, hit = 0; index < count; index++, hit += HIT_FLOATS) {
      const triangle = (triangles[index] = hitWords[hit + 3]);
      if (triangle < 0) continue;
      const baryU = (weights[2 * index] = hits[hit + 1]);
      const baryV = (weights[2 * index + 1] = hits[hit + 2]);
      const first = 1 - baryU - baryV;
      const a = 3 * indices[3 * triangle];
      const b = 3 * indices[3 * triangle + 1];
      const c = 3 * indices[3 * triangle + 2];
      const x = first * ofVertex[a] + baryU * ofVertex[b] + baryV * ofVertex[c];
      const y = first * ofVertex[a + 1] + baryU * ofVertex[b + 1] + baryV * ofVertex[c + 1];
      const z = first * ofVertex[a + 2] + baryU * ofVertex[b + 2] + baryV * ofVertex[c + 2] + TINY;
      const scale = 1 / Math.sqrt(x * x + y * y + z * z);
      normals[3 * index] = x * scale;
      normals[3 * index + 1] = y * scale;
      normals[3 * index + 2] = z * scale;
      heights[index] *= reaches[index] - hits[hit];
      const at = RAY_FLOATS * index + 4;
      const cosine = (x * rays[at] + y * rays[at + 1] + z * rays[at + 2]) * scale;
      states[index] |= cosine > BACK_FACE_COSINE ? TEXEL.backFace : 0;
    }
  }

  private mendMisses(): void {
    const { triangles, count } = this;
    for (
      let index = triangles.indexOf(-1);
      index >= 0 && index < count;
      index = triangles.indexOf(-1, index + 1)
    ) {
      this.stayOnLow(index);
      this.states[index] |= TEXEL.missed;
    }
  }

  private stayOnLow(index: number): void {
    const { normals, indices } = this.job.scene.low;
    const baryU = this.lowWeights[2 * index];
    const baryV = this.lowWeights[2 * index + 1];
    interpolate(normals, 3, indices, this.lowTriangles[index], baryU, baryV, this.normals, 3 * index);
    normalize(this.normals, 3 * index);
    this.heights[index] = 0;
  }
}

/** A smooth normal leans past the ray at any grazing hit, so only a clear one counts as the back of a face. */
const BACK_FACE_COSINE = 0.5;

function placeAll(samples: BakeSamples): void {
  const { count, triangles, weights, lowTriangles, lowWeights } = samples;
  const { low, high } = samples.job.scene;
  for (let i = 0; i < count; i++) {
    if (triangles[i] >= 0) samples.place(i, high, triangles[i], weights[2 * i], weights[2 * i + 1]);
    else samples.place(i, low, lowTriangles[i], lowWeights[2 * i], lowWeights[2 * i + 1]);
  }
}

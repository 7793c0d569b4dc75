import { dot, normalize, TINY } from '../../math/vectors';
import { interpolate, planeNormal } from '../../mesh/interpolate';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../rays/layout';
import type { HitFilter, Tracer } from '../../rays/tracer';
import { CageRay } from '../scene/cage-ray';
import { hitFilterOf, sidednessOf, TEXEL, type BakeJob } from '../scene/job';
import { EdgeRounder } from './edge-rounder';
import { SurfacePoints } from './surface-points';

const IN_ORDER = Int32Array.from({ length: BATCH_RAYS }, (_, index) => index);
const misses = new Int32Array(BATCH_RAYS);
/** The cosine between each sample's ray and the normal that it met. */
const facings = new Float32Array(BATCH_RAYS);
const plane = new Float64Array(3);

/**
 * A batch of samples in the texture, each with its point on the low-poly and the point of the high-poly that its
 * ray met. All maps read the same batch. Where the ray missed, the triangle is -1 and the rest is the low-poly's.
 */
export class BakeSamples extends SurfacePoints {
  readonly job: BakeJob;
  readonly tracer: Tracer;
  count = 0;
  /** The texel, and which of its N x N subsamples this is. */
  readonly columns = new Int32Array(BATCH_RAYS);
  readonly rows = new Int32Array(BATCH_RAYS);
  readonly subsamples = new Uint8Array(BATCH_RAYS);
  /** 1 where the texel's center is on no face, and the sample lies on the part that a face overlaps. */
  readonly isRim = new Uint8Array(BATCH_RAYS);
  readonly lowTriangles = new Int32Array(BATCH_RAYS);
  readonly lowWeights = new Float32Array(2 * BATCH_RAYS);
  /** Above the low-poly along its normal, in the mesh's units. */
  readonly heights = new Float32Array(BATCH_RAYS);
  /** The bits of `TEXEL`. */
  readonly states = new Uint8Array(BATCH_RAYS);
  /** 1 where the ray met the back of a two-sided face, whose normal has been reversed. */
  readonly isFlipped = new Uint8Array(BATCH_RAYS);
  /** Present where edges are rounded. */
  readonly rounder?: EdgeRounder;

  private readonly cageRay?: CageRay;
  private readonly reaches = new Float64Array(BATCH_RAYS);
  private readonly cosines = new Float32Array(BATCH_RAYS);
  private readonly done = new Set<unknown>();

  constructor(job: BakeJob, tracer: Tracer) {
    super();
    this.job = job;
    this.tracer = tracer;
    const { low, cage, bevel } = job.scene;
    this.rounder = bevel && new EdgeRounder(job.scene, bevel, tracer);
    this.cageRay = cage && new CageRay(low, cage, job.painted);
  }

  /** Finds the high-poly under each sample. */
  project(): void {
    this.done.clear();
    this.isFlipped.fill(0);
    const { scene } = this.job;
    if (!scene.cage) {
      for (let index = 0; index < this.count; index++) this.stayOnLow(index);
      this.triangles.set(this.lowTriangles);
      this.weights.set(this.lowWeights);
      return;
    }
    let missed = this.castFromCage(IN_ORDER, this.count, 'cutoff');
    // Where nothing opaque is in reach, the card itself is baked, and its alpha with it.
    if (scene.tree.cutouts && missed > 0) missed = this.castFromCage(misses, missed, 'none');
    for (const index of misses.subarray(0, missed)) {
      this.stayOnLow(index);
      this.states[index] |= TEXEL.missed;
    }
    if (scene.sidedness.some((sides) => sides !== 'one-sided')) this.flipTwoSided();
  }

  /** Writes the cage rays of the listed samples to the tracer, in that order. */
  aim(indices: Int32Array, count: number): void {
    const { lowTriangles, lowWeights, reaches, cosines, cageRay: ray } = this;
    const { rays } = this.tracer;
    for (let slot = 0; ray && slot < count; slot++) {
      const index = indices[slot];
      ray.moveTo(lowTriangles[index], lowWeights[2 * index], lowWeights[2 * index + 1]);
      ray.write(rays, RAY_FLOATS * slot, this.groupOf(index));
      reaches[index] = ray.above;
      cosines[index] = ray.cosine;
    }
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

  /** Each subsample's share of the rays of a texel. */
  shareOf(raysPerTexel: number): number {
    return Math.ceil(raysPerTexel / this.job.settings.output.supersample ** 2);
  }

  /** Lists the samples whose rays miss in `misses`, and gives their number. */
  private castFromCage(order: Int32Array, count: number, alphaTest: HitFilter['alphaTest']): number {
    const { triangles, weights, normals, heights, reaches, cosines, states } = this;
    const { rays, hits, hitWords } = this.tracer;
    const { normals: ofVertex, indices } = this.job.scene.high;
    this.aim(order, count);
    this.tracer.castNearest(count, hitFilterOf(this.job.scene, alphaTest));
    let missed = 0;
    for (let slot = 0, hit = 0; slot < count; slot++, hit += HIT_FLOATS) {
      const index = order[slot];
      const triangle = (triangles[index] = hitWords[hit + 3]);
      if (triangle < 0) {
        misses[missed++] = index;
        continue;
      }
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
      heights[index] = cosines[index] * (reaches[index] - hits[hit]);
      const at = RAY_FLOATS * slot + 4;
      const cosine = (facings[index] = (x * rays[at] + y * rays[at + 1] + z * rays[at + 2]) * scale);
      states[index] |= cosine > BACK_FACE_COSINE ? TEXEL.backFace : 0;
    }
    return missed;
  }

  /** The back of a two-sided face is as good as its front, unless the ray started inside a closed shell. */
  private flipTwoSided(): void {
    const { triangles, normals, states, tracer } = this;
    for (let index = 0; index < this.count; index++) {
      if (triangles[index] < 0 || facings[index] <= 0) continue;
      const sides = sidednessOf(this.job.scene, triangles[index]);
      if (sides === 'one-sided') continue;
      this.aim(IN_ORDER.subarray(index), 1);
      if (!this.meetsBackOf(triangles[index])) continue;
      if (sides === 'two-sided') {
        for (let at = 4; at < 7; at++) tracer.rays[at] = -tracer.rays[at];
        tracer.rays[3] = Infinity;
        tracer.castNearest(1, hitFilterOf(this.job.scene, 'cutoff'));
        if (tracer.hitWords[3] >= 0 && this.meetsBackOf(tracer.hitWords[3])) continue;
      }
      for (let at = 3 * index; at < 3 * index + 3; at++) normals[at] = -normals[at];
      states[index] &= ~TEXEL.backFace;
      this.isFlipped[index] = 1;
    }
  }

  /** Of the tracer's first ray. */
  private meetsBackOf(triangle: number): boolean {
    planeNormal(this.job.scene.high, triangle, plane, 0);
    return dot(plane, 0, this.tracer.rays, 4) > 0;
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

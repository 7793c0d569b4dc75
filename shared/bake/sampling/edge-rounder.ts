// Rounds hard edges by blending a point's normal with that of each other smooth patch within the radius, weighted by
// 1 - distance / radius. At right angles that is exactly the normal of a ball that rolls along the edge, and at any
// angle it is continuous across the edge. Distances come from the tree and not from random rays, so there is no noise.
import { saturate, smoothstep } from '../../math/scalar';
import { dot, normalize, type Numbers } from '../../math/vectors';
import { interpolate } from '../../mesh/interpolate';
import type { Vector3 } from '../../mesh/mesh';
import { castRay } from '../../rays/cast-ray';
import { closestBary, closestOnTriangle, ProximityQuery } from '../../rays/nearest-point';
import type { Tracer } from '../../rays/tracer';
import { sidednessOf, type BakeScene, type Bevel } from '../scene/job';

const MAX_PATCHES = 32;
// As fractions of the radius.
/** Neighboring texels share one search of the tree, which reaches this much farther. */
const SLACK = 0.5;
/** How far a face of another piece may be from the point's plane and still count as flush with it. */
const FLUSH = 0.1;
/** A wall whose nearest point lies this far under the surface is buried. */
const BURIED = 0.5;
const LIFT = 0.05;

export class EdgeRounder {
  private readonly scene: BakeScene;
  private readonly bevel: Bevel;
  private readonly tracer: Tracer;
  private readonly query: ProximityQuery;

  /** The triangles of other patches around `center`, as found for `searchedPatch`. */
  private readonly candidates: number[] = [];
  private readonly center = new Float64Array(3);
  private searchedPatch = -1;

  /** The nearest point of each patch within the radius. Entry 0 is the point itself. */
  private count = 0;
  private readonly patches = new Int32Array(MAX_PATCHES);
  private readonly triangles = new Int32Array(MAX_PATCHES);
  private readonly barycentrics = new Float64Array(2 * MAX_PATCHES);
  private readonly weights = new Float64Array(MAX_PATCHES);
  private readonly normals = new Float64Array(3 * MAX_PATCHES);

  private readonly point = new Float64Array(3);
  private readonly scratch = new Float64Array(3);

  constructor(scene: BakeScene, bevel: Bevel, tracer: Tracer) {
    this.scene = scene;
    this.bevel = bevel;
    this.tracer = tracer;
    this.query = new ProximityQuery(scene.tree);
  }

  /**
   * Replaces the unit normal at `at` of a point on the high-poly by the rounded one, and says whether that changed it.
   * It overwrites the tracer's first ray and hit.
   */
  round(triangle: number, baryU: number, baryV: number, normal: Numbers, at: number): boolean {
    const { point, normals, weights } = this;
    const { positions, indices } = this.scene.high;
    interpolate(positions, 3, indices, triangle, baryU, baryV, point, 0);
    this.search(triangle);
    if (this.candidates.length === 0) return false;
    for (let axis = 0; axis < 3; axis++) normals[axis] = normal[at + axis];
    this.findNearestPoints(triangle);
    let total = 0;
    for (let entry = 1; entry < this.count; entry++)
      total += weights[entry] *= this.exposureOf(entry, triangle);
    if (total === 0) return false;
    this.blend(normal, at);
    return true;
  }

  private search(own: number): void {
    const { point, center, candidates, scene } = this;
    const { radius, joints, patches, pieces, innerCreases } = this.bevel;
    const moved = (point[0] - center[0]) ** 2 + (point[1] - center[1]) ** 2 + (point[2] - center[2]) ** 2;
    if (patches[own] === this.searchedPatch && moved <= (SLACK * radius) ** 2) return;
    this.searchedPatch = patches[own];
    center.set(point);
    candidates.length = 0;
    // A high-poly's objects that are matched apart are baked apart, and the edge of a card is no edge.
    const groups = scene.cage && scene.highGroups;
    const joins = (triangle: number): boolean =>
      joints && groups?.[triangle] === groups?.[own] && !this.isCard(triangle) && !this.isCard(own);
    const accepts = (triangle: number): boolean =>
      patches[triangle] === patches[own]
        ? innerCreases[triangle] !== 0
        : pieces[triangle] === pieces[own] || joins(triangle);
    const reach = (1 + SLACK) * radius;
    this.query.forEachWithin(point, reach, accepts, (triangle) => {
      candidates.push(triangle);
      return reach;
    });
  }

  private isCard(triangle: number): boolean {
    return this.scene.tree.cutouts > 0 && sidednessOf(this.scene, triangle) === 'card';
  }

  private findNearestPoints(own: number): void {
    const { point, scratch } = this;
    const { radius, patches, innerCreases } = this.bevel;
    const { positions, normals, indices } = this.scene.high;
    this.count = 1;
    this.weights[0] = 1;
    for (const triangle of this.candidates) {
      const first = 3 * triangle;
      if (patches[triangle] !== patches[own]) {
        const squared = closestOnTriangle(
          point,
          positions,
          3 * indices[first],
          3 * indices[first + 1],
          3 * indices[first + 2],
        );
        if (squared < radius * radius)
          this.offer(triangle, closestBary[0], closestBary[1], 1 - Math.sqrt(squared) / radius);
        continue;
      }
      for (let edge = 0; edge < 3; edge++) {
        if (!(innerCreases[triangle] & (1 << edge))) continue;
        const end = 3 * indices[first + ((edge + 1) % 3)];
        const distance = Math.sqrt(closestOnTriangle(point, positions, 3 * indices[first + edge], end, end));
        const along = closestBary[0] + closestBary[1];
        const baryU = edge === 0 ? along : edge === 1 ? 1 - along : 0;
        const baryV = edge === 0 ? 0 : edge === 1 ? along : 1 - along;
        // Both sides of the crease are equally near, and the far one is wanted.
        interpolate(normals, 3, indices, triangle, baryU, baryV, scratch, 0);
        const preference = 1 - 1e-3 * (1 + dot(scratch, 0, this.normals, 0));
        if (distance < radius) this.offer(triangle, baryU, baryV, preference * (1 - distance / radius));
      }
    }
  }

  private offer(triangle: number, baryU: number, baryV: number, weight: number): void {
    const patch = this.bevel.patches[triangle];
    let entry = 1;
    while (entry < this.count && this.patches[entry] !== patch) entry++;
    if (entry === MAX_PATCHES || (entry < this.count && weight <= this.weights[entry])) return;
    this.count = Math.max(this.count, entry + 1);
    this.patches[entry] = patch;
    this.triangles[entry] = triangle;
    this.barycentrics[2 * entry] = baryU;
    this.barycentrics[2 * entry + 1] = baryV;
    this.weights[entry] = weight;
  }

  /** Sets an entry's normal, and gives 1 if its patch makes a visible edge with the point's own, or less if it is hidden. */
  private exposureOf(entry: number, own: number): number {
    const { point, normals, scratch: offset } = this;
    const { high } = this.scene;
    const { radius, pieces } = this.bevel;
    const triangle = this.triangles[entry];
    const baryU = this.barycentrics[2 * entry];
    const baryV = this.barycentrics[2 * entry + 1];
    interpolate(high.normals, 3, high.indices, triangle, baryU, baryV, normals, 3 * entry);
    normalize(normals, 3 * entry);
    interpolate(high.positions, 3, high.indices, triangle, baryU, baryV, offset, 0);
    for (let axis = 0; axis < 3; axis++) offset[axis] -= point[axis];
    const cosine = dot(normals, 0, normals, 3 * entry);
    const height = dot(offset, 0, normals, 0) / radius;
    const depth = dot(offset, 0, normals, 3 * entry);
    // The back of a thin wall makes no edge with its front.
    const facing = smoothstep(-0.98, -0.85, cosine);
    if (depth <= 0) return facing * saturate(1 + height / BURIED);
    const exposure = facing * (pieces[triangle] === pieces[own] ? 1 : saturate(1 - Math.abs(height) / FLUSH));
    return exposure > 0 && cosine < 0.98 && this.isCovered(entry, own, cosine, depth) ? 0 : exposure;
  }

  /** Whether another surface lies between the point and a convex edge, as a floor does at the foot of a post. */
  private isCovered(entry: number, own: number, cosine: number, depth: number): boolean {
    const { point, normals, scene } = this;
    const { radius, joints, patches, pieces } = this.bevel;
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = point[axis] + LIFT * radius * normals[axis];
      direction[axis] = normals[3 * entry + axis] - cosine * normals[axis];
    }
    const length = Math.min(depth / Math.sqrt(1 - cosine * cosine), radius) + LIFT * radius;
    const hit = castRay(this.tracer, origin, direction, {
      length,
      group: scene.cage && scene.highGroups?.[own],
    });
    if (!hit || patches[hit.triangle] === patches[own]) return false;
    return pieces[hit.triangle] === pieces[own] || (joints && !this.isCard(hit.triangle));
  }

  /** Patches that face the same way share their weight, so that facets and doubled faces count once. */
  private blend(normal: Numbers, at: number): void {
    const { count, normals, weights } = this;
    normal.fill(0, at, at + 3);
    for (let entry = 0; entry < count; entry++) {
      if (weights[entry] === 0) continue;
      let alike = 0;
      for (let other = 0; other < count; other++) {
        alike += weights[other] * smoothstep(0.9, 1, dot(normals, 3 * entry, normals, 3 * other));
      }
      for (let axis = 0; axis < 3; axis++)
        normal[at + axis] += (weights[entry] ** 2 / alike) * normals[3 * entry + axis];
    }
    normalize(normal, at);
  }
}

const origin: Vector3 = [0, 0, 0];
const direction: Vector3 = [0, 0, 0];

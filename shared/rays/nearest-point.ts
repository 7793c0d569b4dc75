// Distance queries on a ray tree. They only read its memory, so they need no tracer.
import type { Numbers } from '../math/vectors';
import { INDEX_TAG, TRIANGLE_FLOATS, type RayTree } from './layout';

/** In words: where a node's four references lie, after its boxes. */
const CHILDREN = 24;

export interface NearestPoint {
  triangle: number;
  /** Barycentrics of the triangle's second and third corner. */
  baryU: number;
  baryV: number;
  distance: number;
}

/** Barycentric u and v, as `closestOnTriangle` leaves them. */
export const closestBary = new Float64Array(2);

/**
 * The squared distance from a point to a triangle, whose corners start at `a`, `b` and `c` in `corners`
 * (Ericson 2005, "Real-Time Collision Detection", 5.1.5). It sets `closestBary`.
 */
export function closestOnTriangle(
  point: Numbers,
  corners: Float32Array,
  a: number,
  b: number,
  c: number,
): number {
  const abX = corners[b] - corners[a];
  const abY = corners[b + 1] - corners[a + 1];
  const abZ = corners[b + 2] - corners[a + 2];
  const acX = corners[c] - corners[a];
  const acY = corners[c + 1] - corners[a + 1];
  const acZ = corners[c + 2] - corners[a + 2];
  const x = point[0] - corners[a];
  const y = point[1] - corners[a + 1];
  const z = point[2] - corners[a + 2];
  const abAc = abX * acX + abY * acY + abZ * acZ;
  const d1 = abX * x + abY * y + abZ * z;
  const d2 = acX * x + acY * y + acZ * z;
  const d3 = d1 - (abX * abX + abY * abY + abZ * abZ);
  const d4 = d2 - abAc;
  const d5 = d1 - abAc;
  const d6 = d2 - (acX * acX + acY * acY + acZ * acZ);
  const weightA = d3 * d6 - d5 * d4;
  const weightB = d5 * d2 - d1 * d6;
  const weightC = d1 * d4 - d3 * d2;
  let u = 0;
  let v = 0;
  if (d1 <= 0 && d2 <= 0) u = 0;
  else if (d3 >= 0 && d4 <= d3) u = 1;
  else if (d6 >= 0 && d5 <= d6) v = 1;
  else if (weightC <= 0 && d1 >= 0 && d3 <= 0) u = d1 / (d1 - d3);
  else if (weightB <= 0 && d2 >= 0 && d6 <= 0) v = d2 / (d2 - d6);
  else if (weightA <= 0 && d4 >= d3 && d5 >= d6) u = 1 - (v = (d4 - d3) / (d4 - d3 + d5 - d6));
  else {
    u = weightB / (weightA + weightB + weightC);
    v = weightC / (weightA + weightB + weightC);
  }
  closestBary[0] = u;
  closestBary[1] = v;
  return (x - u * abX - v * acX) ** 2 + (y - u * abY - v * acY) ** 2 + (z - u * abZ - v * acZ) ** 2;
}

/** Finds the triangles of one tree that lie near a point. Points and distances are in the tree's own space. */
export class ProximityQuery {
  private readonly tree: RayTree;
  private readonly floats: Float32Array;
  private readonly words: Uint32Array;
  /** References that wait, each with the squared distance to its box. */
  private readonly stack = new Float64Array(1024);

  constructor(tree: RayTree) {
    this.tree = tree;
    this.floats = new Float32Array(tree.memory.buffer);
    this.words = new Uint32Array(tree.memory.buffer);
  }

  /** The nearest point within `radius`, on a triangle that `accepts`. */
  nearest(point: Numbers, radius: number, accepts?: (triangle: number) => boolean): NearestPoint | undefined {
    let nearest: NearestPoint | undefined;
    this.forEachWithin(point, radius, accepts, (triangle, distance) => {
      nearest = { triangle, baryU: closestBary[0], baryV: closestBary[1], distance };
      return distance;
    });
    return nearest;
  }

  /** Visits each triangle that `accepts` and that is nearer than the radius. `visit` gives the radius to go on with. */
  forEachWithin(
    point: Numbers,
    radius: number,
    accepts: ((triangle: number) => boolean) | undefined,
    visit: (triangle: number, distance: number) => number,
  ): void {
    const { floats, words, stack, tree } = this;
    let limit = radius * radius;
    stack[0] = tree.root;
    stack[1] = 0;
    for (let top = 2; top > 0;) {
      top -= 2;
      const reference = stack[top];
      if (stack[top + 1] >= limit) continue;
      if (reference % 2 === 0) {
        top = this.pushChildren(point, reference / 4, limit, top);
        continue;
      }
      let at = tree.triangles.byteOffset / 4 + (reference >>> 4) * TRIANGLE_FLOATS;
      for (let left = (reference >>> 1) & 7; left > 0; left--, at += TRIANGLE_FLOATS) {
        const triangle = words[at + 3] ^ INDEX_TAG;
        if (accepts && !accepts(triangle)) continue;
        const squared = closestOnTriangle(point, floats, at, at + 4, at + 8);
        if (squared < limit) limit = visit(triangle, Math.sqrt(squared)) ** 2;
      }
    }
  }

  /** The nearest goes on top. Gives the new top of the stack. */
  private pushChildren(point: Numbers, node: number, limit: number, bottom: number): number {
    const { floats, words, stack } = this;
    let top = bottom;
    for (let child = node; child < node + 4; child++) {
      const x = Math.max(floats[child] - point[0], point[0] - floats[child + 4], 0);
      const y = Math.max(floats[child + 8] - point[1], point[1] - floats[child + 12], 0);
      const z = Math.max(floats[child + 16] - point[2], point[2] - floats[child + 20], 0);
      const squared = x * x + y * y + z * z;
      if (!(squared < limit)) continue;
      let at = top;
      for (; at > bottom && stack[at - 1] < squared; at -= 2) {
        stack[at] = stack[at - 2];
        stack[at + 1] = stack[at - 1];
      }
      stack[at] = words[child + CHILDREN];
      stack[at + 1] = squared;
      top += 2;
    }
    return top;
  }
}

// Each band spreads from its edge over neighboring triangles, so it crosses UV seams and materials, but never jumps to
// another part or through a thin wall. It stops where it has faded, or where another band is stronger throughout.
import { allocateShared } from '../../../jobs/shared-memory';
import { defineTask } from '../../../jobs/task';
import { clamp } from '../../../math/scalar';
import type { Mesh } from '../../../mesh/mesh';
import { following } from '../../../paint/fill/topology';
import { adjacencyOf, type Adjacency } from './adjacency';
import { BAND_FLOATS, proximityTo, REACH, type EdgeField } from './edge-field';
import { sharpEdgesOf, type SharpEdge } from './sharp-edges';

/** Bounds the cost of a texel where a large triangle borders on very many edges. */
const MAX_BANDS_PER_TRIANGLE = 192;

function bandsOf({ positions, indices }: Adjacency, edges: SharpEdge[]): Float32Array {
  const bands = allocateShared(Float32Array, BAND_FLOATS * edges.length);
  edges.forEach(({ edge, strength, width }, band) => {
    const [at, a, b] = [BAND_FLOATS * band, 3 * indices[edge], 3 * indices[following(edge)]];
    for (let axis = 0; axis < 3; axis++) {
      bands[at + axis] = positions[a + axis];
      bands[at + 3 + axis] = positions[b + axis] - positions[a + axis];
    }
    bands[at + 6] = strength;
    bands[at + 7] = 1 / (REACH * width);
  });
  return bands;
}

/** The greatest proximity along one side of a triangle (Ericson 2005, "Real-Time Collision Detection", 5.1.9). */
function peakAlong(
  { positions, indices }: Adjacency,
  side: number,
  bands: Float32Array,
  band: number,
): number {
  const [a, b, at] = [3 * indices[side], 3 * indices[following(side)], BAND_FLOATS * band];
  let [sideSide, sideBand, bandBand, sideGap, bandGap] = [0, 0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const alongSide = positions[b + axis] - positions[a + axis];
    const alongBand = bands[at + 3 + axis];
    const gap = positions[a + axis] - bands[at + axis];
    sideSide += alongSide * alongSide;
    sideBand += alongSide * alongBand;
    bandBand += alongBand * alongBand;
    sideGap += alongSide * gap;
    bandGap += alongBand * gap;
  }
  const determinant = sideSide * bandBand - sideBand * sideBand;
  const first = determinant > 0 ? clamp((sideBand * bandGap - sideGap * bandBand) / determinant, 0, 1) : 0;
  const onBand = clamp((sideBand * first + bandGap) / bandBand, 0, 1);
  const s = sideSide > 0 ? clamp((sideBand * onBand - sideGap) / sideSide, 0, 1) : 0;
  const mix = (axis: number): number => positions[a + axis] + s * (positions[b + axis] - positions[a + axis]);
  return proximityTo(bands, band, mix(0), mix(1), mix(2));
}

/** For each triangle, the bands that may be the strongest somewhere on it. */
function spread(mesh: Adjacency, edges: SharpEdge[], bands: Float32Array): (number[] | undefined)[] {
  const { positions, indices, opposites } = mesh;
  const lists = new Array<number[] | undefined>(indices.length / 3);
  /** The proximity that each triangle is known to have everywhere. */
  const floors = new Float32Array(lists.length);
  let front = edges.flatMap(({ edge }, band) => [edge, band, opposites[edge], band]);
  while (front.length > 0) {
    const next: number[] = [];
    for (let i = 0; i < front.length; i += 2) {
      const [entry, band] = [front[i], front[i + 1]];
      const triangle = Math.floor(entry / 3);
      const list = (lists[triangle] ??= []);
      if (list.length >= MAX_BANDS_PER_TRIANGLE || list.includes(band)) continue;
      list.push(band);
      let lowest = 1;
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const at = 3 * indices[side];
        lowest = Math.min(
          lowest,
          proximityTo(bands, band, positions[at], positions[at + 1], positions[at + 2]),
        );
        const onward = opposites[side];
        if (side === entry || onward < 0) continue;
        if (peakAlong(mesh, side, bands, band) > floors[Math.floor(onward / 3)]) next.push(onward, band);
      }
      floors[triangle] = Math.max(floors[triangle], lowest);
    }
    front = next;
  }
  return lists;
}

/** `sign` is 1 for convex edges and -1 for concave ones. `width` is in the mesh's units. */
export const edgeFieldTask = defineTask(
  'edge-field',
  ({ mesh, sign, width }: { mesh: Mesh; sign: 1 | -1; width: number }): EdgeField => {
    const adjacency = adjacencyOf(mesh);
    const edges = sharpEdgesOf(adjacency, sign, width);
    const bands = bandsOf(adjacency, edges);
    const lists = spread(adjacency, edges, bands);
    const starts = allocateShared(Uint32Array, lists.length + 1);
    for (let triangle = 0; triangle < lists.length; triangle++) {
      starts[triangle + 1] = starts[triangle] + (lists[triangle]?.length ?? 0);
    }
    const members = allocateShared(Uint32Array, starts[lists.length]);
    lists.forEach((list, triangle) => members.set(list ?? [], starts[triangle]));
    return { bands, starts, members };
  },
);

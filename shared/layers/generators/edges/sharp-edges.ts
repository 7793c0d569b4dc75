// Measures how sharply the surface bends across each edge of the mesh, at several scales. The surface is sliced square
// to the edge, and the turning of that profile near the edge is compared with its turning farther away. So a hard edge
// and a bevel of many segments count alike, while a flat face, a tube and a ball do not count at all. A part that is
// too small for the widest scale is measured at a finer one, and gets a narrower band.
import { radians, smoothstep } from '../../../math/scalar';
import { following } from '../../../paint/fill/topology';
import { dotWithin, type Adjacency } from './adjacency';

export interface SharpEdge {
  /** The corner that it starts from. */
  edge: number;
  /** From 0 to 1, which a right angle reaches. */
  strength: number;
  /** The width of its band, in the mesh's units. */
  width: number;
}

/**
 * Each scale in full widths, and how strongly an edge counts that shows only there. Those above 1 find rounded edges,
 * whose bands are still one width wide.
 */
const SCALES = [
  { share: 4, weight: 0.62 },
  { share: 2, weight: 0.78 },
  { share: 1, weight: 1 },
  { share: 0.5, weight: 0.95 },
  { share: 0.25, weight: 0.9 },
  { share: 0.125, weight: 0.8 },
];

/** In widths of a band: the radius within which turning belongs to the edge. Its surroundings reach three times as far. */
const RADIUS = 1.6;
/** Just short of what would cancel a uniform curve exactly. */
const SURROUND_WEIGHT = 0.36;
/** A profile that turns this far has gone around the part, or over several ribs. */
const FULL_TURN = radians(340);
const MAX_STEPS = 256;
const MIN_ANGLE = radians(1);
const MIN_STRENGTH = 0.1;

/** The turning that begins to count, and that counts fully. Smooth shading marks an edge as a facet of a curve. */
const ANGLES = { hard: [radians(14), radians(55)], smooth: [radians(30), radians(68)] };

/** A slicing plane: a point, then a unit normal. */
const plane = new Float64Array(6);

/** The bends of the current profile. Angles are positive where it is convex. */
const profile = {
  distances: new Float64Array(2 * MAX_STEPS),
  angles: new Float64Array(2 * MAX_STEPS),
  count: 0,
};

function heightOverPlane({ positions, indices }: Adjacency, corner: number): number {
  const at = 3 * indices[corner];
  return (
    (positions[at] - plane[0]) * plane[3] +
    (positions[at + 1] - plane[1]) * plane[4] +
    (positions[at + 2] - plane[2]) * plane[5]
  );
}

/** The signed angle about the plane's normal, from the face of one edge to the face of another. */
function angleBetween({ faceNormals: n }: Adjacency, from: number, to: number): number {
  const a = from - (from % 3);
  const b = to - (to % 3);
  const sine =
    (n[a + 1] * n[b + 2] - n[a + 2] * n[b + 1]) * plane[3] +
    (n[a + 2] * n[b] - n[a] * n[b + 2]) * plane[4] +
    (n[a] * n[b + 1] - n[a + 1] * n[b]) * plane[5];
  const alongA = n[a] * plane[3] + n[a + 1] * plane[4] + n[a + 2] * plane[5];
  const alongB = n[b] * plane[3] + n[b + 1] * plane[4] + n[b + 2] * plane[5];
  const cosine = n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2] - alongA * alongB + 1e-12;
  // Most bends are slight, and there a Padé approximant is within 0.0001 of the much slower arctangent.
  if (cosine < 3 * Math.abs(sine)) return Math.atan2(sine, cosine);
  return (3 * sine * cosine) / (3 * cosine * cosine + sine * sine);
}

/**
 * Follows the slice from an edge into its own triangle and onward, and adds each bend to the profile.
 * Returns the distance at which it had gone around the part or over several ribs, or Infinity.
 */
function followProfile(mesh: Adjacency, start: number, direction: 1 | -1, reach: number): number {
  const { positions, indices, opposites } = mesh;
  let x = plane[0];
  let y = plane[1];
  let z = plane[2];
  let distance = 0;
  let turned = 0;
  // The heights of the two ends of the edge by which the slice enters a triangle.
  let low = heightOverPlane(mesh, start);
  let high = heightOverPlane(mesh, following(start));
  for (let entry = start, steps = 0; steps < MAX_STEPS; steps++) {
    const apex = following(following(entry));
    const height = heightOverPlane(mesh, apex);
    const replacesLow = height < 0 === low < 0;
    if (replacesLow) low = height;
    else high = height;
    const exit = replacesLow ? following(entry) : apex;
    const a = 3 * indices[exit];
    const b = 3 * indices[following(exit)];
    const t = high / (high - low);
    const dx = positions[a] + t * (positions[b] - positions[a]) - x;
    const dy = positions[a + 1] + t * (positions[b + 1] - positions[a + 1]) - y;
    const dz = positions[a + 2] + t * (positions[b + 2] - positions[a + 2]) - z;
    distance += Math.sqrt(dx * dx + dy * dy + dz * dz);
    x += dx;
    y += dy;
    z += dz;
    entry = opposites[exit];
    if (entry < 0 || !(distance < reach)) break;
    const angle = direction * angleBetween(mesh, exit, entry);
    profile.distances[profile.count] = distance;
    profile.angles[profile.count++] = angle;
    if ((turned += Math.abs(angle)) > FULL_TURN) return distance;
  }
  return Infinity;
}

/** How far the profile turns within the radius, beyond the curve of its surroundings. */
function prominence(ownAngle: number, sign: number, radius: number): number {
  let near = ownAngle;
  let sharpest = ownAngle;
  let around = 0;
  for (let bend = 0; bend < profile.count; bend++) {
    const x = profile.distances[bend] / radius;
    if (x >= 3) continue;
    const angle = sign * profile.angles[bend];
    if (x < 1) {
      near += angle * (1 - x * x);
      sharpest = Math.max(sharpest, angle);
    }
    // Bends of the other sign count too, so that ribs and moldings are measured at a scale finer than their spacing.
    around += Math.max(angle, -0.6 * angle) * Math.max(1 - ((x - 1.75) / 1.25) ** 2, 0);
  }
  // A faint bend beside a sharp one must not widen that one's band.
  return (near - SURROUND_WEIGHT * around) * smoothstep(0.1, 0.4, ownAngle / sharpest);
}

/** False if the edge has no length. */
function sliceAcross({ positions, indices }: Adjacency, edge: number): boolean {
  const [a, b] = [3 * indices[edge], 3 * indices[following(edge)]];
  for (let axis = 0; axis < 3; axis++) {
    plane[3 + axis] = positions[b + axis] - positions[a + axis];
    // Off the middle, where a regular mesh would have the slice run through its vertices.
    plane[axis] = positions[a + axis] + 0.47 * plane[3 + axis];
  }
  const length = Math.hypot(plane[3], plane[4], plane[5]);
  for (let axis = 3; axis < 6; axis++) plane[axis] /= length;
  return length > 0;
}

/** The convex edges (`sign` 1) or the concave ones (-1) that show at a width, which is in the mesh's units. */
export function sharpEdgesOf(mesh: Adjacency, sign: 1 | -1, fullWidth: number): SharpEdge[] {
  const { normals, indices, opposites } = mesh;
  const edges: SharpEdge[] = [];
  for (let edge = 0; edge < opposites.length; edge++) {
    const opposite = opposites[edge];
    if (opposite < 0 || (opposite < edge && opposites[opposite] === edge) || !sliceAcross(mesh, edge))
      continue;
    const angle = sign * angleBetween(mesh, edge, opposite);
    if (!(angle > MIN_ANGLE)) continue;
    profile.count = 0;
    const reach = 3 * RADIUS * SCALES[0].share * fullWidth;
    const girth = Math.min(followProfile(mesh, edge, -1, reach), followProfile(mesh, opposite, 1, reach));
    const isHard = dotWithin(normals, indices[edge], indices[following(opposite)]) < 0.98;
    const [low, high] = isHard ? ANGLES.hard : ANGLES.smooth;
    let [strength, weightedWidth] = [0, 0];
    for (const { share, weight } of SCALES) {
      const radius = RADIUS * share * fullWidth;
      if (3 * radius > girth) continue;
      const found = weight * smoothstep(low, high, prominence(angle, sign, radius));
      strength = Math.max(strength, found);
      weightedWidth = Math.max(weightedWidth, found * Math.min(share, 1) * fullWidth);
    }
    if (strength > MIN_STRENGTH) edges.push({ edge, strength, width: weightedWidth / strength });
  }
  return edges;
}

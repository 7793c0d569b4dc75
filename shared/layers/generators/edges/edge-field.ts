import { clamp } from '../../../math/scalar';

/** In widths: the distance from an edge at which its proximity has fallen to 0. Noise carries chips that far. */
export const REACH = 2.5;

/** A band is its edge's start, the vector to its end, its strength, and one over its reach. */
export const BAND_FLOATS = 8;

/** The bands along a mesh's sharp edges, in the mesh's units, and those that matter on each triangle. */
export interface EdgeField {
  bands: Float32Array;
  /** Triangle n lists its bands in `members`, from `starts[n]` up to `starts[n + 1]`. */
  starts: Uint32Array;
  members: Uint32Array;
}

/** The band's strength on its edge, falling linearly with distance. It is negative past the reach, which `narrowing` divides. */
export function proximityTo(
  bands: Float32Array,
  band: number,
  x: number,
  y: number,
  z: number,
  narrowing = 1,
): number {
  const at = BAND_FLOATS * band;
  const px = x - bands[at];
  const py = y - bands[at + 1];
  const pz = z - bands[at + 2];
  const dx = bands[at + 3];
  const dy = bands[at + 4];
  const dz = bands[at + 5];
  const t = clamp((px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz), 0, 1);
  const distance = Math.sqrt((px - t * dx) ** 2 + (py - t * dy) ** 2 + (pz - t * dz) ** 2);
  return bands[at + 6] * (1 - narrowing * distance * bands[at + 7]);
}

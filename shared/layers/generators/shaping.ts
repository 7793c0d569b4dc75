// Edges take the width of a texel, so that a small texture is what a large one would average to.
import {
  add,
  div,
  floor,
  fract,
  linear,
  min,
  mix,
  mul,
  saturate,
  smoothstep,
  sub,
  type Field,
} from './field';

/** The share of a texel that lies past an edge, at a signed `distance` from the edge. */
export function coverage(distance: Field, texel: Field): Field {
  return saturate(add(div(distance, texel), 0.5));
}

/** The share of a texel that a line covers, at `distance` from the middle of the line. */
export function line(distance: Field, halfWidth: Field, texel: Field): Field {
  return sub(coverage(add(distance, halfWidth), texel), coverage(sub(distance, halfWidth), texel));
}

/** Rises smoothly from 0 at a distance of 0 to 1 at `width`. */
export function rise(distance: Field, width: number, texel: number): Field {
  const half = 0.5 * Math.sqrt(width * width + 1.7 * texel * texel);
  return smoothstep(0.5 * width - half, 0.5 * width + half, distance);
}

/** The mean over `width` of a wave that is 1 in the first `duty` of each unit, and otherwise 0. */
export function pulse(place: Field, duty: number, width: number): Field {
  const from = fract(sub(place, width / 2));
  // Any narrower, and the two ends would be rounded to one.
  const to = add(from, Math.max(width, 1e-6));
  const white = add(sub(mul(floor(to), duty), min(from, duty)), min(fract(to), duty));
  return saturate(div(white, sub(to, from)));
}

/** A year of wood: 0 in the light early wood, and 1 in the dark late wood. It fades as rings near a texel. */
export function growthRing(years: Field, yearsPerTexel: Field): Field {
  const phase = fract(years);
  const ring = mul(smoothstep(0.15, 0.85, phase), sub(1, smoothstep(0.8, 1, phase)));
  return mix(0.4, ring, saturate(linear(yearsPerTexel, -1.2, 1.1)));
}

/** A value from 0 to 1 as a deviation from its middle, times a gain. */
export function signed(value: Field, gain: Field = 1): Field {
  return mul(sub(value, 0.5), gain);
}

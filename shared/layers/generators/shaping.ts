// Edges take the width of a texel, so that a small texture is what a large one would average to.
import { fract, saturate, smoothstep } from '../../math/scalar';

/** The share of a texel that a line covers, at `distance` from the middle of the line. */
export function line(distance: number, halfWidth: number, texel: number): number {
  return saturate((distance + halfWidth) / texel + 0.5) - saturate((distance - halfWidth) / texel + 0.5);
}

/** Rises smoothly from 0 at a distance of 0 to 1 at `width`. */
export function rise(distance: number, width: number, texel: number): number {
  const half = 0.5 * Math.sqrt(width * width + 1.7 * texel * texel);
  return smoothstep(-half, half, distance - 0.5 * width);
}

/** The mean over `width` of a wave that is 1 in the first `duty` of each unit, and otherwise 0. */
export function pulse(place: number, duty: number, width: number): number {
  const from = place - width / 2;
  const to = place + width / 2;
  const whole = (Math.floor(to) - Math.floor(from)) * duty;
  return (whole + Math.min(fract(to), duty) - Math.min(fract(from), duty)) / width;
}

/** A year of wood: 0 in the light early wood, and 1 in the dark late wood. It fades as rings near a texel. */
export function growthRing(years: number, yearsPerTexel: number): number {
  const phase = fract(years);
  const ring = smoothstep(0.15, 0.85, phase) * (1 - smoothstep(0.8, 1, phase));
  return 0.4 + (ring - 0.4) * saturate(1.1 - 1.2 * yearsPerTexel);
}

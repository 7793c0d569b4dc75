// Glow (P + C) and Blend (P (1 - C) + blend color C) show the lighting P without multiplying it by the texture. With
// the default white ambient and diffuse colors P is already about white, and the texture disappears.
import { gray, type Color } from '../math/color';
import type { CombineMode, Shading } from './shading';

const ADDITIVE_MODES: readonly CombineMode[] = ['glow', 'blend'];

/** Dark enough to leave the texture its color, and bright enough to show the shape. */
const DIMMED = 0.08;

function hasLighting({ ambient, diffuse }: Shading, value: number): boolean {
  return [ambient, diffuse].every((color: Color) => color.every((component) => component === value));
}

/**
 * The shading with another combine mode. White lighting colors are dimmed on entering Glow or Blend, and restored on
 * leaving. Colors that the artist has chosen are kept.
 */
export function withCombineMode(shading: Shading, combine: CombineMode): Shading {
  const [wasAdditive, isAdditive] = [shading.combine, combine].map((mode) => ADDITIVE_MODES.includes(mode));
  const [from, to] = isAdditive ? [1, DIMMED] : [DIMMED, 1];
  const changesLighting = wasAdditive !== isAdditive && hasLighting(shading, from);
  return { ...shading, combine, ...(changesLighting && { ambient: gray(to), diffuse: gray(to) }) };
}

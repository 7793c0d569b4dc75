import type { Color } from '@shared/math/color';

/** From the full size, level 0. */
export const MIP_COLORS = [
  '#e5484d',
  '#f08c2e',
  '#eed445',
  '#55b85a',
  '#35bfd0',
  '#4273e8',
  '#a463e8',
  '#e8e8e8',
];

/** From no difference to the most. They rise evenly in lightness. */
export const HEAT_COLORS = ['#23307a', '#7c2f94', '#d04a6a', '#f89538', '#fbf58a'];

/** From `#rrggbb`, still encoded. */
export function srgbOf(hex: string): Color {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255) as Color;
}

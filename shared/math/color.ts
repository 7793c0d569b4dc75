import { toDigits } from './rounding';
import { saturate } from './scalar';

export type ColorEncoding = 'srgb' | 'linear';

/** Linear light. */
export type Color = [number, number, number];

export function gray(value: number): Color {
  return [value, value, value];
}

export function times(color: Readonly<Color>, factor: Readonly<Color> | number): Color {
  return color.map((value, at) => value * (typeof factor === 'number' ? factor : factor[at])) as Color;
}

// IEC 61966-2-1.
export function linearFromSrgb(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function srgbFromLinear(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** Rec. 709 luminance of linear light. */
export function luminance(red: number, green: number, blue: number): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** From `#rrggbb` in sRGB. */
export function colorFromHex(hex: string): Color {
  const component = (at: number): number =>
    toDigits(linearFromSrgb(parseInt(hex.slice(at, at + 2), 16) / 255), 6);
  return [component(1), component(3), component(5)];
}

export function hexFromColor(color: Readonly<Color>): string {
  const bytes = color.map((value) => Math.round(255 * srgbFromLinear(saturate(value))));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

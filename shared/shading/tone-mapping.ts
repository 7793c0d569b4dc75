// Keep in sync with shaders/display.glsl.
import { linearFromSrgb, type Color } from '../math/color';
import { mix, saturate } from '../math/scalar';
import type { Scene, ToneMapping } from './scene';

const KNEE = 0.8;

/** Khronos PBR Neutral (2024). */
function neutral(color: Color): void {
  const least = Math.min(color[0], color[1], color[2]);
  const offset = least < 0.08 ? least - 6.25 * least * least : 0.04;
  const peak = Math.max(color[0], color[1], color[2]) - offset;
  const fitted = peak < 0.76 ? peak : 1 - 0.24 ** 2 / (peak - 0.52);
  const toWhite = 1 - 1 / (0.15 * (peak - fitted) + 1);
  for (let c = 0; c < 3; c++)
    color[c] = mix((color[c] - offset) * (peak < 0.76 ? 1 : fitted / peak), fitted, toWhite);
}

const CURVES: Record<Exclude<ToneMapping, 'neutral'>, (value: number) => number> = {
  none: (x) => x,
  soft: (x) => (x < KNEE ? x : 1 - (1 - KNEE) * Math.exp((KNEE - x) / (1 - KNEE))),
  // Narkowicz 2016, at the exposure of the curve that it fits.
  aces: (x) => (0.6 * x * (1.506 * x + 0.03)) / (0.6 * x * (1.458 * x + 0.59) + 0.14),
  reinhard: (x) => x / (1 + x),
};

/** From light in the scene to linear light on the screen, in place. */
export function fitToDisplay(
  color: Color,
  display: Scene['display'],
  toneMapping = display.toneMapping,
): void {
  const gain = 2 ** display.exposure;
  for (let c = 0; c < 3; c++) color[c] = color[c] > 0 ? gain * color[c] : 0;
  if (toneMapping === 'neutral') neutral(color);
  for (let c = 0; c < 3; c++) {
    const value = saturate(toneMapping === 'neutral' ? color[c] : CURVES[toneMapping](color[c]));
    // Decoding undoes the encoding that comes last.
    color[c] = display.gamma ? value : linearFromSrgb(value);
  }
}

// W3C "Compositing and Blending Level 1", section 10.2: the modes that treat a color as a whole.
import type { Plane } from '../generators/plane';
import type { BlendMode } from '../stack/blend-modes';
import { newPlane, type Block } from './block';

function lumOf(planes: Plane[], i: number): number {
  return 0.3 * planes[0][i] + 0.59 * planes[1][i] + 0.11 * planes[2][i];
}

function satOf(planes: Plane[], i: number): number {
  return (
    Math.max(planes[0][i], planes[1][i], planes[2][i]) - Math.min(planes[0][i], planes[1][i], planes[2][i])
  );
}

/** SetSat, SetLum and ClipColor each scale a color's distance from its gray, so one factor does all three. */
export function blendColors(block: Block, backdrop: Plane[], source: Plane[], mode: BlendMode): Plane[] {
  const hue = mode === 'hue' || mode === 'color' ? source : backdrop;
  const saturation = mode === 'saturation' || mode === 'color' ? source : backdrop;
  const luminosity = mode === 'luminosity' ? source : backdrop;
  const out = [newPlane(), newPlane(), newPlane()];
  for (let i = 0; i < block.count; i++) {
    const gray = lumOf(hue, i);
    const target = lumOf(luminosity, i);
    const under = gray - Math.min(hue[0][i], hue[1][i], hue[2][i]);
    const over = Math.max(hue[0][i], hue[1][i], hue[2][i]) - gray;
    const fitting = Math.min(satOf(saturation, i) / (under + over), target / under, (1 - target) / over);
    const scale = under > 1e-9 && over > 1e-9 ? Math.max(fitting, 0) : 0;
    for (let channel = 0; channel < 3; channel++) out[channel][i] = target + (hue[channel][i] - gray) * scale;
  }
  return out;
}

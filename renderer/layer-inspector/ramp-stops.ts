import { rampColor, type Ramp } from '@shared/appearance/ramp';
import { colorFromHex, hexFromColor } from '@shared/math/color';
import { toDecimals } from '@shared/math/rounding';

type Stops = Ramp['stops'];

/** CSS mixes in sRGB and the ramp in linear light, so the ramp is sampled. */
const SAMPLES = 48;

export function rampBackground(ramp: Ramp): string {
  const evenly = Array.from({ length: SAMPLES + 1 }, (_, step) => step / SAMPLES);
  const atStops = ramp.stops.flatMap(({ position }) => [position - 1e-6, position]);
  const colors = [...evenly, ...atStops]
    .sort((a, b) => a - b)
    .map((position) => `${hexFromColor(rampColor(ramp, position))} ${(100 * position).toFixed(2)}%`);
  return `linear-gradient(to right, ${colors.join()})`;
}

export function spacedEvenly(stops: Stops): Stops {
  return stops
    .toSorted((a, b) => a.position - b.position)
    .map(({ color }, index) => ({
      position: toDecimals(index / Math.max(stops.length - 1, 1), 3),
      color,
    }));
}

export function reversed(stops: Stops): Stops {
  return stops.map(({ position, color }) => ({ position: toDecimals(1 - position, 3), color }));
}

const PRESET_COLORS = {
  Gray: ['#000000', '#ffffff'],
  Rust: ['#26170f', '#4d2a1b', '#7c4422', '#b06c2e'],
  Moss: ['#18220c', '#3d4d1b', '#7c8838'],
  Wood: ['#3a2210', '#8a5c34', '#d3ab74'],
  Stone: ['#3f4145', '#7d7b78', '#b9b2a6'],
  Sand: ['#6b5a42', '#b59f78', '#e6d8b8'],
  Embers: ['#000000', '#8a1400', '#ff7a1a', '#fff0c0'],
};

export const RAMP_PRESETS = Object.entries(PRESET_COLORS).map(([label, colors]) => ({
  label,
  stops: spacedEvenly(colors.map((hex, position) => ({ position, color: colorFromHex(hex) }))),
}));

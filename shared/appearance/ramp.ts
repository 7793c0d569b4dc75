import * as z from 'zod';
import type { Color } from '../math/color';
import { choice, colorSchema } from '../parameters/parameters';

export const MAX_RAMP_STOPS = 64;

/** Maps a value from 0 to 1 to a color. Stops are mixed in linear light, and may be in any order. */
export const rampSchema = z.strictObject({
  interpolation: choice({
    label: 'Between stops',
    help: 'How one color passes into the next.',
    options: { linear: 'Linear', smooth: 'Smooth', constant: 'Constant' },
    default: 'linear',
  }),
  stops: z
    .array(z.strictObject({ position: z.number().min(0).max(1), color: colorSchema }))
    .min(1)
    .max(MAX_RAMP_STOPS),
});

export type Ramp = z.output<typeof rampSchema>;

export function rampColor({ stops: unsorted, interpolation }: Ramp, position: number): Color {
  const stops = unsorted.toSorted((a, b) => a.position - b.position);
  const next = stops.findIndex((stop) => stop.position > position);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].color;
  const [from, to] = [stops[next - 1], stops[next]];
  if (interpolation === 'constant') return from.color;
  const t = (position - from.position) / (to.position - from.position);
  const fraction = interpolation === 'smooth' ? t * t * (3 - 2 * t) : t;
  return from.color.map((value, channel) => value + fraction * (to.color[channel] - value)) as Color;
}

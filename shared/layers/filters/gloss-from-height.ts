import type { FloatImage } from '../../image/image';
import { stageFromPlane } from '../../image-processing/planes';
import { prominenceOf, squeeze } from '../../image-processing/prominence';
import type { Stage } from '../../image-processing/stages';
import { number } from '../../parameters/parameters';
import { length, share } from './controls';
import { defineFilter, type FilterTarget } from './filter';
import { fromTones } from './tones';

export const polishParameters = {
  radius: length('Radius', 'The neighborhood that a texel is high or low in', 0.03, 0.2, 0.001),
  contrast: number({
    label: 'Contrast',
    help: 'How quickly the value goes from that of the hollows to that of the peaks.',
    min: 0,
    max: 100,
    slider: [0, 20],
    default: 5,
  }),
};

/** Use polishes what stands out, and dust dulls what lies deep. */
export function polishByHeight(
  [heights]: Stage[],
  { radius, contrast, hollows, peaks }: Record<'radius' | 'contrast' | 'hollows' | 'peaks', number>,
  { kind, wraps }: FilterTarget,
): Stage {
  function polish(plane: FloatImage): void {
    const { data } = plane;
    for (let i = 0; i < data.length; i++) data[i] = hollows + (peaks - hollows) * squeeze(contrast * data[i]);
    fromTones(plane, kind);
  }
  return stageFromPlane(prominenceOf(heights, radius, wraps), heights, polish, kind === 'color' ? 3 : 1);
}

export const glossFromHeight = defineFilter({
  type: 'gloss-from-height',
  label: 'Gloss from height',
  help: 'Reads the source as a height, and makes its peaks glossy and its hollows dull.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    peaks: share('Peaks', 'The gloss of what stands out.', 0.9),
    hollows: share('Hollows', 'The gloss of what lies deep.', 0.1),
    ...polishParameters,
  },
  kinds: ['scalar', 'color'],
  reads: 'scalar',
  channels: ['gloss'],
  pointwise: false,
  plan: polishByHeight,
});

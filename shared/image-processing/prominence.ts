import { blurred } from './gaussian';
import { grayStage } from './planes';
import { mapTexels, type Stage } from './stages';

/** How far each texel of the first channel lies above the mean height around it. */
export function prominenceOf(heights: Stage, radius: number, wraps: boolean): Stage {
  const plane = grayStage(heights);
  return mapTexels([blurred(plane, radius, wraps), plane], 1, ([mean, { data }]) => {
    for (let i = 0; i < data.length; i++) mean.data[i] = data[i] - mean.data[i];
    return mean;
  });
}

/** A sigmoid from 0 to 1, with value 0.5 and slope 0.5 at zero. */
export function squeeze(value: number): number {
  return 0.5 + (0.5 * value) / Math.sqrt(1 + value * value);
}

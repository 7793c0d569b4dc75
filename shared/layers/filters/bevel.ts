import { blurred } from '../../image-processing/gaussian';
import { grayStage, stageFromPlane } from '../../image-processing/planes';
import { choice } from '../../parameters/parameters';
import { length, share } from './controls';
import { edgeDistance } from './edge-distance';
import { defineFilter } from './filter';

/** Each takes the way from the edge to the top of the slope, from 0 to 1. */
const PROFILES = {
  round: (t: number): number => Math.sqrt(t * (2 - t)),
  soft: (t: number): number => t * (2 - t),
  straight: (t: number): number => t,
  smooth: (t: number): number => t * t * (3 - 2 * t),
  hollow: (t: number): number => t * t,
};

export const bevel = defineFilter({
  type: 'bevel',
  label: 'Bevel',
  help: 'Makes a height of white shapes, which slopes down to their edges.',
  group: 'Adjust',
  parameters: {
    width: length('Width', 'From the edge to the top of the slope', 0.02, 0.1, 0.0001),
    profile: choice({
      label: 'Profile',
      help: 'The shape of the slope.',
      options: {
        soft: 'Shoulder',
        round: 'Quarter round',
        straight: 'Straight',
        smooth: 'S-curve',
        hollow: 'Hollow',
      },
      default: 'soft',
    }),
    smoothing: share('Smoothing', 'Rounds the ridges where slopes meet, and the corners.', 0.1),
    threshold: share('Threshold', 'What is lighter belongs to a shape.', 0.5),
  },
  kinds: ['scalar'],
  pointwise: false,
  plan([image], { width, profile, smoothing, threshold }, { wraps }) {
    const distances = blurred(
      edgeDistance(grayStage(image), threshold, width, wraps),
      0.5 * smoothing * width,
      wraps,
    );
    return stageFromPlane(distances, image, ({ data }) => {
      const shaped = PROFILES[profile];
      for (let at = 0; at < data.length; at++) data[at] = shaped(Math.min(Math.max(data[at], 0), 1));
    });
  },
});

import type { BakeMap } from './map';

export const height: BakeMap = {
  shade({ count, heights, job }, values) {
    const range = job.settings.height.range || (job.scene.cage?.distance ?? 1);
    for (let index = 0; index < count; index++) values[index] = 0.5 + (0.5 * heights[index]) / range;
  },
};

export const position: BakeMap = {
  shade(samples, values) {
    samples.locate();
    const { min, max } = samples.job.scene.bounds;
    for (let axis = 0; axis < 3; axis++) {
      const extent = max[axis] - min[axis];
      for (let at = axis; at < 3 * samples.count; at += 3) {
        values[at] = extent > 0 ? (samples.positions[at] - min[axis]) / extent : 0.5;
      }
    }
  },
};

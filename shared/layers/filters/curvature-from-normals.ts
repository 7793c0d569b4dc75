import { blurred } from '../../image-processing/gaussian';
import { stageFromPlane } from '../../image-processing/planes';
import { forEachRow, stage } from '../../image-processing/stages';
import { wrapIndex } from '../../image/wrap';
import { number } from '../../parameters/parameters';
import { curvatureShown, length, shownCurvature } from './controls';
import { defineFilter } from './filter';

export const curvatureFromNormals = defineFilter({
  type: 'curvature-from-normals',
  label: 'Curvature from normals',
  help: 'Reads the source as a tangent-space normal map, and finds its ridges and hollows.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    strength: number({
      label: 'Strength',
      help: 'Raise it to bring out gentle bends.',
      min: 0,
      max: 100,
      slider: [0, 8],
      default: 2,
    }),
    radius: length('Radius', 'The size of the ridges and hollows to find', 0.005, 0.05, 0.0001),
    show: curvatureShown,
  },
  kinds: ['scalar'],
  reads: 'vector',
  channels: ['roughness'],
  pointwise: false,
  plan([image], { strength, radius, show }, { wraps }) {
    const { width, height, channels } = image;
    const normals = blurred(image, radius, wraps);
    const mode = wraps ? 'repeat' : 'clamp';
    // Times sqrt(2 pi) standard deviations, the divergence of the blurred normals is about the angle of a crease.
    const gain = (strength * Math.sqrt(2 * Math.PI) * radius * width) / 2;
    const plane = stage([normals], { channels: 1, reach: 1 }, ([{ data }], output, area) =>
      forEachRow(area, (y, left, right) => {
        const [above, below] = [y - 1, y + 1].map((row) => wrapIndex(row, height, mode) * width);
        for (let x = left, row = y * width; x < right; x++) {
          const alongU =
            data[(row + wrapIndex(x + 1, width, mode)) * channels] -
            data[(row + wrapIndex(x - 1, width, mode)) * channels];
          const alongV = data[(above + x) * channels + 1] - data[(below + x) * channels + 1];
          output.data[row + x] = shownCurvature(gain * (alongU + alongV), show);
        }
      }),
    );
    return stageFromPlane(plane, normals);
  },
});

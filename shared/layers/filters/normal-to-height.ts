import { copyOf, stageFromPlane } from '../../image-processing/planes';
import { wholeStage } from '../../image-processing/stages';
import { heightFromNormals, stretchHeights } from '../../normal-math/to-height';
import { flag, number } from '../../parameters/parameters';
import { defineFilter } from './filter';

export const normalToHeight = defineFilter({
  type: 'normal-to-height',
  label: 'Normal to height',
  help: 'Reads the source as a tangent-space normal map, and gives the height whose slopes fit it best.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    stretch: flag({
      label: 'Full range',
      help: 'Makes the lowest point black and the highest white. Otherwise heights lie to scale around gray.',
      default: true,
    }),
    height: number({
      label: 'Height',
      help: 'The height of white over black, in texture widths.',
      min: 0.0001,
      max: 100,
      slider: [0.001, 0.2],
      default: 0.02,
      when: { stretch: [false] },
    }),
  },
  kinds: ['scalar'],
  reads: 'vector',
  channels: ['bump'],
  pointwise: false,
  plan([image], { stretch, height }, { wraps }) {
    const plane = heightFromNormals(image, wraps);
    if (!stretch) {
      return stageFromPlane(plane, image, ({ data }) => {
        for (let i = 0; i < data.length; i++) data[i] = 0.5 + data[i] / height;
      });
    }
    const stretched = wholeStage([plane], {}, ([heights]) => {
      const copy = copyOf(heights);
      stretchHeights(copy);
      return copy;
    });
    return stageFromPlane(stretched, image);
  },
});

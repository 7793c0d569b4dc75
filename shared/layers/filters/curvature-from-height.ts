import { stageFromPlane } from '../../image-processing/planes';
import { prominenceOf } from '../../image-processing/prominence';
import { curvatureShown, length, reliefHeight, shownCurvature } from './controls';
import { defineFilter } from './filter';

export const curvatureFromHeight = defineFilter({
  type: 'curvature-from-height',
  label: 'Curvature from height',
  help: 'Reads the source as a height, and finds its ridges and hollows, as for a mask of wear or dirt.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    height: reliefHeight,
    radius: length('Radius', 'The size of the ridges and hollows to find', 0.005, 0.05, 0.0001),
    show: curvatureShown,
  },
  kinds: ['scalar'],
  reads: 'scalar',
  channels: ['roughness'],
  pointwise: false,
  plan([image], { height, radius, show }, { wraps }) {
    // A blur adds radius^2 / 2 times the Laplacian, so this is the mean curvature times the radius.
    const gain = height / radius;
    return stageFromPlane(prominenceOf(image, radius, wraps), image, ({ data }) => {
      for (let i = 0; i < data.length; i++) data[i] = shownCurvature(gain * data[i], show);
    });
  },
});

import { imageFromPlane } from '../../image-processing/planes';
import { prominenceOf, squeeze } from '../../image-processing/prominence';
import { choice } from '../../parameters/parameters';
import { length, reliefHeight } from './controls';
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
    show: choice({
      label: 'Show',
      help: 'Both gives gray where it is flat, light on ridges and dark in hollows. The others are white on black.',
      options: { both: 'Both', ridges: 'Ridges', hollows: 'Hollows' },
      default: 'both',
    }),
  },
  kinds: ['scalar'],
  reads: 'scalar',
  channels: ['roughness'],
  pointwise: false,
  apply(image, { height, radius, show }, { wraps }) {
    const plane = prominenceOf(image, radius, wraps);
    const { data } = plane;
    // A blur adds radius^2 / 2 times the Laplacian, so this is the mean curvature times the radius.
    const gain = (show === 'hollows' ? -height : height) / radius;
    for (let i = 0; i < data.length; i++) {
      const value = squeeze(gain * data[i]);
      data[i] = show === 'both' ? value : Math.max(2 * value - 1, 0);
    }
    return imageFromPlane(plane, image);
  },
});

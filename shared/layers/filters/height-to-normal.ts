import { blurred } from '../../image-processing/gaussian';
import { normalsFromHeight } from '../../normal-math/from-height';
import { slopeParameters } from './controls';
import { defineFilter } from './filter';

export const heightToNormal = defineFilter({
  type: 'height-to-normal',
  label: 'Height to normal',
  help: 'Reads the source as a height, and gives its tangent-space normals.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: slopeParameters,
  kinds: ['vector'],
  reads: 'scalar',
  channels: ['normal'],
  pointwise: false,
  plan: ([image], { height, method, blur, invert }, { wraps }) =>
    normalsFromHeight(blurred(image, blur, wraps), { height: invert ? -height : height, method, wraps }),
});

import { grayStage, stageFromPlane } from '../../image-processing/planes';
import { choice } from '../../parameters/parameters';
import { length, share } from './controls';
import { edgeDistance } from './edge-distance';
import { defineFilter } from './filter';

export const distance = defineFilter({
  type: 'distance',
  label: 'Distance',
  help: 'A gradient that falls with the distance from the edges of white shapes.',
  group: 'Adjust',
  parameters: {
    distance: length('Distance', 'How far the gradient reaches', 0.05, 0.25, 0.0001),
    side: choice({
      label: 'Side',
      help: 'Where the gradient lies. With Both, the edge is middle gray.',
      options: { outside: 'Outside', inside: 'Inside', both: 'Both' },
      default: 'outside',
    }),
    threshold: share('Threshold', 'What is lighter belongs to a shape.', 0.5),
  },
  kinds: ['scalar'],
  pointwise: false,
  plan: ([image], { distance, side, threshold }, { wraps }) =>
    stageFromPlane(edgeDistance(grayStage(image), threshold, distance, wraps), image, ({ data }) => {
      const [gain, bias] = { outside: [1, 1], inside: [1, 0], both: [0.5, 0.5] }[side];
      for (let at = 0; at < data.length; at++) data[at] = Math.min(Math.max(gain * data[at] + bias, 0), 1);
    }),
});

import { share } from './controls';
import { defineFilter } from './filter';
import { polishByHeight, polishParameters } from './gloss-from-height';

export const roughnessFromHeight = defineFilter({
  type: 'roughness-from-height',
  label: 'Roughness from height',
  help: 'Reads the source as a height, and makes its peaks smooth and its hollows rough.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    peaks: share('Peaks', 'The roughness of what stands out.', 0.5),
    hollows: share('Hollows', 'The roughness of what lies deep.', 0.95),
    ...polishParameters,
  },
  kinds: ['scalar'],
  reads: 'scalar',
  channels: ['roughness'],
  pointwise: false,
  plan: polishByHeight,
});

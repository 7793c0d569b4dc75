import { CHANNEL_INFO, CHANNELS } from '@shared/channels/channels';
import { DIAGNOSTICS, type ViewSettings } from '../view-settings';
import { OWN_SAMPLERS } from './texture-groups';

/** In the order of the constants in shaders/diagnostics.glsl. */
const CODES = [
  ...Object.keys(DIAGNOSTICS),
  ...Object.keys(OWN_SAMPLERS),
  'scalar',
  'color',
  'vector',
  'height',
];

/** The value of `uShown`. A channel in a texture array is shown according to its kind. */
export function shownCodeOf(shown: ViewSettings['shown']): number {
  const inArray = CHANNELS.find((channel) => channel === shown && !OWN_SAMPLERS[channel]);
  if (!inArray) return CODES.indexOf(shown);
  const { kind, isHeight, isAngle } = CHANNEL_INFO[inArray];
  // An angle is packed as a height is: its own value comes first.
  return CODES.indexOf(isHeight || isAngle ? 'height' : kind);
}

// Terms that an image source can stand for, with no graph.
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { linearOf, triple, type Term } from './terms';

const MAX_STRENGTH = 1000;
const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;

/** The image, with the parameters that make it give the term's value in the channel. */
export function plainImageOf(term: Term, channel: Channel): Term | undefined {
  const { base, ...linear } = linearOf(term);
  if (base.type !== 'image') return undefined;
  const [gain, bias] = [triple(linear.gain), triple(linear.bias)];
  const reading = (parameters: object): Term => ({
    ...base,
    parameters: { ...base.parameters, ...parameters },
  });
  const { kind } = CHANNEL_INFO[channel];
  if (kind === 'vector') {
    const [x, y, z] = gain;
    const decodes =
      gain.every((each, at) => isNear(bias[at], -each / 2)) &&
      isNear(z, 2) &&
      isNear(Math.abs(x), Math.abs(y));
    if (!decodes || base.isScalar || Math.abs(x) > MAX_STRENGTH) return undefined;
    const encoding = base.parameters?.encoding === 'srgb' ? 'srgb' : 'auto';
    return reading({ as: 'vector', encoding, strength: x / 2, green: x * y < 0 ? 'down' : 'up' });
  }
  const invert = bias.some(Boolean) && gain.every((each, at) => isNear(bias[at], -each));
  const factors = invert ? bias : gain;
  if ((!invert && bias.some(Boolean)) || Math.min(...factors) < 0) return undefined;
  if (kind === 'color') return reading({ invert, tint: factors });
  const isGray = factors.every((each) => each === factors[0]);
  return isGray && factors[0] <= MAX_STRENGTH ? reading({ invert, strength: factors[0] }) : undefined;
}

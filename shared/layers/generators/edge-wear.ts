import { max, mul, saturate, smoothstep } from './field';
import { defineGenerator } from './generator';
import {
  bandWidth,
  featuresOf,
  layersBelow,
  weather,
  weatherBand,
  weatheringParameters,
  widthFrom,
} from './weathering';

const { amount, ...breakup } = weatheringParameters({ amount: 0.5, contrast: 0.85, grunge: 0.7, scale: 14 });

export const edgeWear = defineGenerator({
  type: 'edge-wear',
  label: 'Edge wear',
  help: 'White on the convex edges that stand free, where paint rubs off first.',
  family: 'smart',
  maps: ['curvature', 'ao'],
  parameters: {
    amount,
    width: bandWidth('How far wear reaches from an edge, from fine chips to broad rubbing.', 0.003),
    ...breakup,
    layersBelow,
    widthFrom,
  },
  outputs: { mask: 'Mask' },
  features: (settings) => featuresOf(1, settings),
  generate(texels, at, settings) {
    const {
      position,
      proximity,
      maps: [curvature, occlusion],
    } = at;
    if (settings.widthFrom === 'mask') {
      return { mask: weatherBand(texels, at, mul(proximity, smoothstep(0.1, 0.6, occlusion)), settings) };
    }
    // A whole sphere has a curvature of about 0.6, and is no edge.
    const tendency = mul(max(smoothstep(0.57, 0.8, curvature), proximity), saturate(mul(1.5, occlusion)));
    return { mask: weather(texels, position, tendency, settings) };
  },
});

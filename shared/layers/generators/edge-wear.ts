import { saturate, smoothstep } from '../../math/scalar';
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
    const tendency = texels.plane();
    if (settings.widthFrom === 'mask') {
      for (let i = 0; i < texels.count; i++) tendency[i] = proximity[i] * smoothstep(0.1, 0.6, occlusion[i]);
      return { mask: weatherBand(texels, at, tendency, settings) };
    }
    for (let i = 0; i < texels.count; i++) {
      // A whole sphere has a curvature of about 0.6, and is no edge.
      tendency[i] =
        Math.max(smoothstep(0.57, 0.8, curvature[i]), proximity[i]) * saturate(1.5 * occlusion[i]);
    }
    return { mask: weather(texels, position, tendency, settings) };
  },
});

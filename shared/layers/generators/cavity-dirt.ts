import { saturate } from '../../math/scalar';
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

const { amount, ...breakup } = weatheringParameters({ amount: 0.5, contrast: 0.1, grunge: 0.35, scale: 10 });

export const cavityDirt = defineGenerator({
  type: 'cavity-dirt',
  label: 'Dirt in cavities',
  help: 'White in creases and sheltered places, where dirt collects.',
  family: 'smart',
  maps: ['curvature', 'ao'],
  parameters: {
    amount,
    width: bandWidth('How far dirt reaches from a crease.', 0.008),
    ...breakup,
    layersBelow,
    widthFrom,
  },
  outputs: { mask: 'Mask' },
  features: (settings) => featuresOf(-1, settings),
  generate(texels, at, settings) {
    const {
      position,
      proximity,
      maps: [curvature, occlusion],
    } = at;
    const tendency = texels.plane();
    if (settings.widthFrom === 'mask') {
      for (let i = 0; i < texels.count; i++) {
        // Shelter alone gives only a thin film, or every inward face would be buried.
        const shelter = 0.65 * saturate(1.3 - 1.4 * occlusion[i]);
        tendency[i] = shelter + (1 - shelter) * proximity[i];
      }
      return { mask: weatherBand(texels, at, tendency, settings) };
    }
    for (let i = 0; i < texels.count; i++) {
      tendency[i] = saturate(1.8 * (1 - occlusion[i]) + 2 * (0.5 - curvature[i]) + proximity[i]);
    }
    return { mask: weather(texels, position, tendency, settings) };
  },
});

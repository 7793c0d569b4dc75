import { add, linear, mix, mul, saturate, sub } from './field';
import { defineGenerator } from './generator';
import { signed } from './shaping';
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
    if (settings.widthFrom === 'mask') {
      // Shelter alone gives only a thin film, or every inward face would be buried.
      const shelter = mul(0.65, saturate(linear(occlusion, -1.4, 1.3)));
      return { mask: weatherBand(texels, at, mix(shelter, 1, proximity), settings) };
    }
    const tendency = saturate(add(mul(1.8, sub(1, occlusion)), signed(curvature, -2), proximity));
    return { mask: weather(texels, position, tendency, settings) };
  },
});

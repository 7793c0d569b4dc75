import { saturate } from '../../math/scalar';
import { defineGenerator } from './generator';
import { weather, weatheringParameters } from './weathering';

export const cavityDirt = defineGenerator({
  type: 'cavity-dirt',
  label: 'Dirt in cavities',
  help: 'White in creases and sheltered places, where dirt collects.',
  family: 'smart',
  maps: ['curvature', 'ao'],
  parameters: weatheringParameters({ amount: 0.6, contrast: 0.2, grunge: 0.45, scale: 8 }),
  outputs: { mask: 'Mask' },
  generate(texels, { position, maps: [curvature, occlusion] }, settings) {
    const tendency = texels.plane();
    for (let i = 0; i < texels.count; i++) {
      tendency[i] = saturate(1.8 * (1 - occlusion[i]) + 2 * (0.5 - curvature[i]));
    }
    return { mask: weather(texels, position, tendency, settings) };
  },
});

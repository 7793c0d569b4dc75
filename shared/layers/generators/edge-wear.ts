import { saturate, smoothstep } from '../../math/scalar';
import { defineGenerator } from './generator';
import { weather, weatheringParameters } from './weathering';

export const edgeWear = defineGenerator({
  type: 'edge-wear',
  label: 'Edge wear',
  help: 'White on the convex edges that stand free, where paint rubs off first.',
  family: 'smart',
  maps: ['curvature', 'ao'],
  parameters: weatheringParameters({ amount: 0.5, contrast: 0.8, grunge: 0.6, scale: 10 }),
  outputs: { mask: 'Mask' },
  generate(texels, { position, maps: [curvature, occlusion] }, settings) {
    const tendency = texels.plane();
    for (let i = 0; i < texels.count; i++) {
      // A whole sphere has a curvature of about 0.6, and is no edge.
      tendency[i] = smoothstep(0.57, 0.8, curvature[i]) * saturate(1.5 * occlusion[i]);
    }
    return { mask: weather(texels, position, tendency, settings) };
  },
});

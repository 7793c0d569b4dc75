import { saturate } from '../../math/scalar';
import { choice } from '../../parameters/parameters';
import { defineGenerator } from './generator';
import { layersBelow, weather, weatheringParameters } from './weathering';

/** In mesh sizes: the width of the hollows in the layers below that hold dust. */
const HOLLOW_WIDTH = 0.006;

export const dust = defineGenerator({
  type: 'dust',
  label: 'Dust from above',
  help: 'White on what faces up and lies open to the sky, where dust, snow and moss settle.',
  family: 'smart',
  maps: ['object-normal', 'ao'],
  parameters: {
    ...weatheringParameters({ amount: 0.55, contrast: 0.1, grunge: 0.35, scale: 8 }),
    up: choice({
      label: 'Up',
      help: "The mesh's axis that points to the sky.",
      options: { '+y': '+Y', '+z': '+Z', '+x': '+X', '-y': '-Y', '-z': '-Z', '-x': '-X' },
      default: '+y',
    }),
    layersBelow,
  },
  outputs: { mask: 'Mask' },
  features: ({ layersBelow }) => ({
    sign: -1,
    width: HOLLOW_WIDTH,
    ofMesh: false,
    ofLayersBelow: layersBelow,
  }),
  generate(texels, { position, maps, proximity }, settings) {
    const [facing, occlusion] = [maps['xyz'.indexOf(settings.up[1])], maps[3]];
    const sign = settings.up[0] === '+' ? 1 : -1;
    const tendency = texels.plane();
    for (let i = 0; i < texels.count; i++) {
      tendency[i] = saturate(sign * (2 * facing[i] - 1) + proximity[i]) * saturate(0.4 + occlusion[i]);
    }
    return { mask: weather(texels, position, tendency, settings) };
  },
});

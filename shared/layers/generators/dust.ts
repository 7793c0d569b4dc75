import { choice } from '../../parameters/parameters';
import { add, mul, saturate } from './field';
import { defineGenerator } from './generator';
import { signed } from './shaping';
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
    const tendency = mul(saturate(add(signed(facing, 2 * sign), proximity)), saturate(add(0.4, occlusion)));
    return { mask: weather(texels, position, tendency, settings) };
  },
});

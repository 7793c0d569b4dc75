import * as z from 'zod';
import { saturate } from '../../math/scalar';
import { colorSchema, custom } from '../../parameters/parameters';
import { amount } from './controls';
import { defineGenerator } from './generator';

export const colorId = defineGenerator({
  type: 'color-id',
  label: 'Color ID',
  help: 'White where the ID map has one of the chosen colors: a material or an object of the mesh.',
  family: 'smart',
  maps: ['id'],
  parameters: {
    colors: custom(
      { label: 'Colors', help: "The ID map's colors to select, in linear light.", editor: 'id-colors' },
      z.array(colorSchema).max(256).default([]),
    ),
    tolerance: amount('Tolerance', 'How much a color may differ and still be selected.', 0.1),
  },
  outputs: { mask: 'Mask' },
  generate(texels, { maps: [red, green, blue] }, { colors, tolerance }) {
    const mask = texels.plane().fill(0);
    const reach = tolerance + 0.01;
    for (const [r, g, b] of colors) {
      for (let i = 0; i < texels.count; i++) {
        const distance = Math.sqrt((red[i] - r) ** 2 + (green[i] - g) ** 2 + (blue[i] - b) ** 2);
        mask[i] = Math.max(mask[i], saturate(2 - (2 * distance) / reach));
      }
    }
    return { mask };
  },
});

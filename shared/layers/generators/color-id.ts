import * as z from 'zod';
import { colorSchema, custom } from '../../parameters/parameters';
import { amount } from './controls';
import { hypot, linear, max, saturate, sub } from './field';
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
  generate(_, { maps }, { colors, tolerance }) {
    const distances = colors.map((color) => hypot(...color.map((part, index) => sub(maps[index], part))));
    const reach = tolerance + 0.01;
    return { mask: max(0, ...distances.map((distance) => saturate(linear(distance, -2 / reach, 2)))) };
  },
});

import * as z from 'zod';
import { colorSchema } from '../../parameters/parameters';

const described = { name: z.string().min(1), help: z.string().default('') };

const ranged = {
  ...described,
  min: z.number(),
  max: z.number(),
  slider: z.tuple([z.number(), z.number()]).optional(),
  logarithmic: z.boolean().optional(),
  unit: z.string().optional(),
};

function valued<Value extends z.ZodType>(value: Value): { default: Value; value: Value } {
  return { default: value, value };
}

/** One of a group's own parameters. It drives the values inside the group that are bound to its name. */
export const groupControlSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('number'),
    ...ranged,
    integer: z.boolean().optional(),
    ...valued(z.number()),
  }),
  z.strictObject({
    kind: z.literal('vector'),
    ...ranged,
    axes: z.array(z.string()),
    ...valued(z.array(z.number()).min(1)),
  }),
  z.strictObject({ kind: z.literal('color'), ...described, ...valued(colorSchema) }),
  z.strictObject({ kind: z.literal('flag'), ...described, ...valued(z.boolean()) }),
  z.strictObject({
    kind: z.literal('choice'),
    ...described,
    options: z.record(z.string(), z.string()),
    ...valued(z.string()),
  }),
  z.strictObject({ kind: z.literal('text'), ...described, ...valued(z.string()) }),
]);

export type GroupControl = z.output<typeof groupControlSchema>;
export type ControlValue = GroupControl['value'];

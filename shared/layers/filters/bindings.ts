import * as z from 'zod';

const bindingSchema = z.strictObject({
  /** The name of a control of the nearest enclosing group that has one of that name. */
  control: z.string().min(1),
  /** Dot-separated keys, from the object that holds the binding to the value that is driven. */
  path: z.string().min(1),
  /** The value's numbers while the control is at its default. A ramp has those of its colors. */
  base: z.array(z.number()).default([]),
  /** The valid range of those numbers. */
  min: z.number().optional(),
  max: z.number().optional(),
  integer: z.boolean().optional(),
});

/**
 * The values of a layer, a feed, a mask layer or a filter that controls drive. Bindings lie beside their values, so they
 * survive when layers are reordered or copied.
 */
export const bindingsSchema = z.array(bindingSchema).optional();

export type Binding = z.output<typeof bindingSchema>;

import * as z from 'zod';
import type { Family, Generator } from './generator';
import { perlin } from './perlin';

const LIST = [perlin] as const;

export const GENERATORS: readonly Generator[] = LIST;

export const FAMILY_LABELS: Readonly<Record<Family, string>> = {
  pattern: 'Patterns',
  solid: 'Solid',
  smart: 'Smart masks',
};

type SchemaOf<G> = G extends {
  type: infer Type extends string;
  parameters: infer Shape extends z.ZodRawShape;
}
  ? z.ZodObject<Shape & { type: z.ZodLiteral<Type> }, z.core.$strict>
  : never;

type Schema = SchemaOf<(typeof LIST)[number]>;

const schemas = GENERATORS.map(({ type, parameters }): z.ZodObject =>
  z.strictObject({ type: z.literal(type), ...parameters }),
);

/** One use of a generator: its `type`, and its parameters beside that. */
export const generatorSchema = z.discriminatedUnion('type', schemas as [Schema, ...Schema[]]);

export type GeneratorSettings = z.output<typeof generatorSchema>;
export type GeneratorInput = z.input<typeof generatorSchema>;

export function generatorOf({ type }: { type: string }): Generator {
  return GENERATORS[LIST.findIndex((generator) => generator.type === type)];
}

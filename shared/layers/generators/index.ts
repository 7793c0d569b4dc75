import * as z from 'zod';
import { bricks } from './bricks';
import { cavityDirt } from './cavity-dirt';
import { cells } from './cells';
import { checker } from './checker';
import { clouds } from './clouds';
import { colorId } from './color-id';
import { dust } from './dust';
import { edgeWear } from './edge-wear';
import { foam } from './foam';
import { fractal } from './fractal';
import type { Family, Generator } from './generator';
import { gradient } from './gradient';
import { grunge } from './grunge';
import { leather } from './leather';
import { leaves } from './leaves';
import { lettering } from './lettering';
import { marble } from './marble';
import { perlin } from './perlin';
import { planks } from './planks';
import { scratches } from './scratches';
import { shape } from './shape';
import { stone } from './stone';
import { stripes } from './stripes';
import { tiles } from './tiles';
import { weave } from './weave';
import { wood } from './wood';

/** In menu order. */
const LIST = [
  perlin,
  fractal,
  cells,
  gradient,
  shape,
  checker,
  stripes,
  bricks,
  tiles,
  planks,
  weave,
  leather,
  scratches,
  grunge,
  leaves,
  lettering,
  wood,
  marble,
  stone,
  foam,
  clouds,
  edgeWear,
  cavityDirt,
  dust,
  colorId,
] as const;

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

function schemaOf({ type, parameters }: Generator): z.ZodObject {
  return z.strictObject({ type: z.literal(type), ...parameters });
}

/** One use of a generator: its `type`, and its parameters beside that. */
export const generatorSchema = z.lazy(() =>
  z.discriminatedUnion('type', GENERATORS.map(schemaOf) as [Schema, ...Schema[]]),
);

export type GeneratorSettings = z.output<typeof generatorSchema>;
export type GeneratorInput = z.input<typeof generatorSchema>;

export function generatorOf({ type }: { type: string }): Generator {
  return GENERATORS[LIST.findIndex((generator) => generator.type === type)];
}

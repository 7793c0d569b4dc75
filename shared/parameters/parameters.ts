// A parameter is a zod schema with a default and a `Control`. That one declaration gives the validation,
// the editor's control and the row in the reference.
import * as z from 'zod';
import type { Color } from '../math/color';

interface Described {
  label: string;
  help: string;
  /** Shown only under "Advanced". */
  advanced?: boolean;
  /** Shown only while each named sibling has one of the values. */
  when?: Record<string, readonly (string | boolean)[]>;
}

interface Ranged extends Described {
  min: number;
  max: number;
  /** The slider's range, if the valid range is too wide to drag. */
  slider?: [number, number];
  logarithmic?: boolean;
  unit?: string;
}

export type FileKind = 'image' | 'mesh' | 'font';

export type Control =
  | ({ kind: 'number'; integer?: boolean } & Ranged)
  | ({ kind: 'vector'; axes: string[] } & Ranged)
  | ({ kind: 'choice'; options: Readonly<Record<string, string>> } & Described)
  | ({ kind: 'file'; accept: FileKind } & Described)
  | ({ kind: 'flag' | 'color' | 'text' | 'section' } & Described)
  | ({ kind: 'custom'; editor: string } & Described);

const controls = z.registry<Control>();

export function controlOf(schema: z.ZodType): Control | undefined {
  return controls.get(schema) as Control | undefined;
}

/** `schema` must be new. Every program builds some thousand of these as it starts, so none is copied needlessly. */
function withControl<Schema extends z.ZodType>(schema: Schema, control: Control): Schema {
  z.globalRegistry.add(schema, { title: control.label, description: control.help });
  controls.add(schema as z.ZodType, control);
  return schema;
}

const numberSchemas = new Map<string, z.ZodNumber>();

/** Parameters with the same range share one. */
function ranged({ min, max, integer }: Ranged & { integer?: boolean }): z.ZodNumber {
  const key = `${min} ${max} ${integer}`;
  const schema =
    numberSchemas.get(key) ?? z.number().check(z.gte(min), z.lte(max), ...(integer ? [z.int()] : []));
  numberSchemas.set(key, schema);
  return schema;
}

/**
 * A number within a range, shown as a slider.
 * @example number({ label: 'Opacity', help: 'How much of the layer shows.', min: 0, max: 1, default: 1 })
 */
export function number(options: Ranged & { default: number; integer?: boolean }): z.ZodDefault<z.ZodNumber> {
  return withControl(ranged(options).default(options.default), { kind: 'number', ...options });
}

type Pair = z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>;
type Triple = z.ZodTuple<[z.ZodNumber, z.ZodNumber, z.ZodNumber], null>;

export function vector2(
  options: Ranged & { default: [number, number]; axes?: string[] },
): z.ZodDefault<Pair> {
  const schema = z.tuple([ranged(options), ranged(options)]).default(options.default);
  return withControl(schema, { kind: 'vector', axes: ['U', 'V'], ...options });
}

export function vector3(options: Ranged & { default: [number, number, number] }): z.ZodDefault<Triple> {
  const schema = z.tuple([ranged(options), ranged(options), ranged(options)]).default(options.default);
  return withControl(schema, { kind: 'vector', axes: ['X', 'Y', 'Z'], ...options });
}

export const colorSchema = z.tuple([z.number().min(0), z.number().min(0), z.number().min(0)]);

/** Stored in linear light, and shown as sRGB. */
export function color(options: Described & { default: Color }): z.ZodDefault<Triple> {
  return withControl(colorSchema.default(options.default), { kind: 'color', ...options });
}

export function flag(options: Described & { default: boolean }): z.ZodDefault<z.ZodBoolean> {
  return withControl(z.boolean().default(options.default), { kind: 'flag', ...options });
}

export function text(options: Described & { default: string }): z.ZodDefault<z.ZodString> {
  return withControl(z.string().default(options.default), { kind: 'text', ...options });
}

/** `options` maps each stored value to its label. */
export function choice<const Value extends string>(
  options: Described & { options: Readonly<Record<Value, string>>; default: NoInfer<Value> },
): z.ZodDefault<z.ZodEnum<{ [Key in Value]: Key }>> {
  const values = z.enum(Object.keys(options.options) as [Value, ...Value[]]);
  return withControl(values.default(options.default as never), { kind: 'choice', ...options });
}

/** A path. It must be stored under the key `file`, which is how saving finds every path of a project. */
export function file(options: Described & { accept: FileKind }): z.ZodOptional<z.ZodString> {
  return withControl(z.string().min(1).optional(), { kind: 'file', ...options });
}

/** Parameters under one heading. All of them need a default. */
export function section<Shape extends z.ZodRawShape>(
  options: Described,
  shape: Shape,
): z.ZodPrefault<z.ZodObject<Shape, z.core.$strict>> {
  return withControl(z.strictObject(shape).prefault({} as never), { kind: 'section', ...options });
}

/** A value with a custom control, such as a curve. `editor` names a file `NAME.editor.tsx` under renderer/. */
export function custom<Schema extends z.ZodType>(
  options: Described & { editor: string },
  schema: Schema,
): Schema {
  return withControl(schema.clone() as Schema, { kind: 'custom', ...options });
}

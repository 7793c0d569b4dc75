import * as z from 'zod';
import { controlOf, type Control } from './parameters';

export interface Parameter {
  key: string;
  schema: z.ZodType;
  control: Control;
  /** Its default, if it has one. */
  initial: unknown;
}

/** The members of an object schema that declare a control, in order. The object may have a default, or be optional. */
export function parametersOf(schema: z.ZodType): Parameter[] {
  if (!(schema instanceof z.ZodObject)) {
    return 'innerType' in schema.def ? parametersOf(schema.def.innerType as z.ZodType) : [];
  }
  return Object.entries<z.ZodType>(schema.shape).flatMap(([key, member]) => {
    const control = controlOf(member);
    return control ? { key, schema: member, control, initial: member.safeParse(undefined).data } : [];
  });
}

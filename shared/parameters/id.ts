import * as z from 'zod';

/** Identifies a material, layer, mask or light within its project. */
export const idSchema = z.string().min(1).max(64);

/** The first of `prefix-1`, `prefix-2` and so on that is unused, so that the same edits give the same file. */
export function freshId(prefix: string, taken: Iterable<string>): string {
  const used = new Set(taken);
  let count = 1;
  while (used.has(`${prefix}-${count}`)) count++;
  return `${prefix}-${count}`;
}

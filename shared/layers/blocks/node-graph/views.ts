import type { Field } from '../../generators/field';
import { defineOperation } from '../formula';
import { readThrough, type SourcePlacement } from '../views';

/** Where a source that lies this way is read. Each view has seven planes: U and V, their steps to the right and up, and its share. */
export const views = defineOperation<SourcePlacement>(([surface], placed, size) => {
  const planes: Field[] = [];
  readThrough(size, surface, placed, ({ at, steps, share = 1 }) => {
    planes.push(...at, ...steps.flat(), share);
    return { planes: [] };
  });
  return { planes };
});

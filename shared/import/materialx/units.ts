import type { Element } from './document';
import { multiply, type Term } from './terms';

/** MaterialX's units, in those that Veneer computes with: meters and degrees. */
const FACTORS = new Map(
  Object.entries({
    ...{ nanometer: 1e-9, micron: 1e-6, millimeter: 0.001, centimeter: 0.01, meter: 1, kilometer: 1000 },
    ...{ inch: 0.0254, foot: 0.3048, yard: 0.9144, mile: 1609.344, degree: 1 },
  }),
);

/** Applies the `unit` of a value, a node or an image's file. */
export function inOwnUnits(term: Term, stating: Element | undefined, lacks: (what: string) => void): Term {
  const unit = stating?.attributes.unit;
  if (!unit) return term;
  if (!FACTORS.has(unit)) lacks(`the unit ${unit} ("${stating.name}")`);
  return multiply(term, FACTORS.get(unit) ?? 1);
}

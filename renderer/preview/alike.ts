// Whether an edit can have changed a material, or one UDIM tile of it.
import isEqual from 'fast-deep-equal/es6';
import type { StrokeGroup } from '@shared/paint/paint';
import { strokeMayReach } from '@shared/paint/reach';
import type { TileBox } from '../engine/operations/preview';

/** With more strokes than this in question, evaluating is quicker than asking. */
const MAX_TESTED_STROKES = 64;

function isPaint(value: unknown): value is StrokeGroup[] | undefined {
  return (
    value === undefined || (Array.isArray(value) && value.every((group) => Array.isArray(group?.strokes)))
  );
}

/** Whether they begin with the same strokes, and none of the others reaches the box. */
function paintAlike(first: StrokeGroup[], second: StrokeGroup[], box: TileBox): boolean {
  let groups = 0;
  while (groups < first.length && first[groups] === second[groups]) groups++;
  const [a, b] = [first, second].map((paint) =>
    paint.slice(groups).flatMap(({ strokes, ...style }) => strokes.map((path) => ({ path, style }))),
  );
  let same = 0;
  while (same < a.length && isEqual(a[same], b[same])) same++;
  const others = [...a.slice(same), ...b.slice(same)];
  return (
    others.length <= MAX_TESTED_STROKES && !others.some(({ style, path }) => strokeMayReach(style, path, box))
  );
}

/** Deep equality of plain data. Given a tile's box, it overlooks the latest strokes where they miss that. */
export function isAlike(a: unknown, b: unknown, box?: TileBox): boolean {
  if (a === b || !box || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return isEqual(a, b);
  return Object.keys({ ...a, ...b }).every((key) => {
    const [first, second] = [a, b].map((each) => (each as Record<string, unknown>)[key]);
    return key === 'paint' && isPaint(first) && isPaint(second)
      ? paintAlike(first ?? [], second ?? [], box)
      : isAlike(first, second, box);
  });
}

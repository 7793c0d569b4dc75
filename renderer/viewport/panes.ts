import type { Rectangle, Size } from '@shared/image/image';
import type { ViewSettings } from './view-settings';

export const PANE_LABELS = {
  tangent: 'Tangent space',
  object: 'Object space',
  heat: 'Difference',
  perspective: 'Perspective-correct',
  affine: 'Affine',
};

/** A column of the view with a whole picture from the one camera. Lengths are fractions of the view's width. */
export interface Pane {
  kind: 'plain' | keyof typeof PANE_LABELS;
  left: number;
  width: number;
  /** The part of the view that it may draw on, which a wipe narrows. */
  from: number;
  to: number;
}

function columns(kinds: Pane['kind'][]): Pane[] {
  const width = 1 / kinds.length;
  return kinds.map((kind, index) => ({
    kind,
    width,
    left: index * width,
    from: index * width,
    to: (index + 1) * width,
  }));
}

export function panesOf({ comparing, layout, wipe, heat, affine }: ViewSettings): Pane[] {
  if (!comparing) return columns(affine ? ['perspective', 'affine'] : ['plain']);
  const last = heat ? (['heat'] as const) : [];
  if (layout === 'side-by-side') return columns(['tangent', 'object', ...last]);
  const [wiped, ...rest] = columns(['tangent', ...last]);
  return [
    { ...wiped, to: wipe * wiped.width },
    { ...wiped, kind: 'object', from: wipe * wiped.width },
    ...rest,
  ];
}

/** All panes get a viewport of one size, so that their pixels correspond. */
export function inPixels(pane: Pane, { width, height }: Size): { viewport: Rectangle; scissor: Rectangle } {
  const side = Math.ceil(pane.width * width);
  const [left, from, to] = [pane.left, pane.from, pane.to].map((fraction) =>
    Math.round((fraction / pane.width) * side),
  );
  return {
    viewport: { x: left, y: 0, width: side, height },
    scissor: { x: from, y: 0, width: to - from, height },
  };
}

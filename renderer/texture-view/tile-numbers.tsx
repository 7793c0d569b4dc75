import type { ReactNode } from 'react';
import type { ImageLayout } from './placement';
import { cornerOf, isInView, type ShownTile } from './shown-tiles';

/** A frame around each UDIM tile, with its number. A frame is cut to the view, so that its number stays in sight. */
export function TileNumbers({
  layout,
  tiles,
}: {
  layout: ImageLayout;
  tiles: readonly ShownTile[];
}): ReactNode {
  const { canvas, span, ratio } = layout;
  return tiles.map((each) => {
    if (each.tile === undefined || !isInView(layout, each)) return undefined;
    const [x, y] = cornerOf(layout, each);
    const [left, top, right, bottom] = [x, y, canvas.width - x - span[0], canvas.height - y - span[1]].map(
      (gap) => Math.max(gap / ratio, -1),
    );
    return (
      <div
        key={each.tile}
        className="udim-tile"
        role="group"
        aria-label={`Tile ${each.tile}`}
        style={{ left, top, right, bottom }}
      >
        <span>{each.tile}</span>
      </div>
    );
  });
}

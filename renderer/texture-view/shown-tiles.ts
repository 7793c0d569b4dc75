// The UDIM tiles of the selected material, as the 2D view lays them side by side.
import { useEffect, useMemo, useSyncExternalStore } from 'react';
import { tileOrigin } from '@shared/files/tile-names';
import type { Size } from '@shared/image/image';
import { sizeFor } from '@shared/layers/evaluate-material';
import { materialsFor } from '@shared/project/split-tiles';
import { setTileNeeds } from '../preview/tile-detail';
import { useDocument } from '../store/document';
import { startJob } from '../store/jobs';
import { splitProject, usePreview } from '../store/preview';
import { selectedMaterial, useSelection } from '../store/selection';
import type { ImageLayout } from './placement';

/** A UDIM tile, or all of a material that has none. */
export interface ShownTile {
  /** In the split project. */
  materialId: string;
  tile?: number;
  /** In texels, at the most that is previewed. A draft, a constant or a tile seen from afar has fewer. */
  size: Size;
}

/** The view has to rest this long before tiles change their size. */
const REST_MS = 150;

export function originOf({ tile }: ShownTile): [u: number, v: number] {
  return tile === undefined ? [0, 0] : tileOrigin(tile);
}

function describeTiles(): string {
  const { maxSide } = usePreview.getState();
  const tiles = materialsFor(splitProject(), selectedMaterial().id).map((material): ShownTile => ({
    materialId: material.id,
    tile: material.tileOf?.tile,
    size: sizeFor(material, Math.min(Math.max(material.width, material.height), maxSide)),
  }));
  return JSON.stringify(tiles);
}

function subscribe(listener: () => void): () => void {
  const stops = [useDocument, useSelection, usePreview].map((store) => store.subscribe(listener));
  return () => stops.forEach((stop) => stop());
}

/** There is at least one. */
export function useShownTiles(): ShownTile[] {
  const described = useSyncExternalStore(subscribe, describeTiles);
  return useMemo(() => JSON.parse(described) as ShownTile[], [described]);
}

/** In device pixels, the top left corner of a tile. */
export function cornerOf({ corner, span }: ImageLayout, tile: ShownTile): [number, number] {
  const [u, v] = originOf(tile);
  return [corner[0] + u * span[0], corner[1] - v * span[1]];
}

export function isInView(layout: ImageLayout, tile: ShownTile): boolean {
  const { canvas, span } = layout;
  const [left, top] = cornerOf(layout, tile);
  return left < canvas.width && top < canvas.height && left + span[0] > 0 && top + span[1] > 0;
}

/** Tells the preview how much detail the view needs of each tile. There is no layout while it is hidden. */
export function useTileNeedsOf(tiles: readonly ShownTile[], layout: ImageLayout | undefined): void {
  const seen = layout ? tiles.filter((each) => each.tile !== undefined && isInView(layout, each)) : [];
  const side = layout && Math.round(Math.max(...layout.span));
  const needs = JSON.stringify(Object.fromEntries(seen.map(({ materialId }) => [materialId, side])));
  useEffect(() => {
    const job = needs === '{}' ? undefined : startJob();
    const timer = setTimeout(() => {
      setTileNeeds('2d', JSON.parse(needs));
      job?.end();
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      job?.end();
    };
  }, [needs]);
}

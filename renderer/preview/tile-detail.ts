// The size at which each UDIM tile is previewed: what the views need of it, within a memory budget.
import { create } from 'zustand';
import isEqual from 'fast-deep-equal/es6';
import { CHANNEL_INFO } from '@shared/channels/channels';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import type { Material } from '@shared/layers/stack/material';
import { useDocument } from '../store/document';
import { usePreview } from '../store/preview';
import { sidesWithin, type BudgetedTile } from './tile-budget';

/** For the channels of all tiles. Their textures and what the engine keeps for them take about three times that again. */
const BUDGET_BYTES = 400e6;

/** By the id of a tile's material, the texels that its longer side spans on the screen. */
export type TileNeeds = Readonly<Record<string, number | undefined>>;

export const useTileNeeds = create<Record<'3d' | '2d', TileNeeds>>(() => ({ '3d': {}, '2d': {} }));

export function setTileNeeds(view: '3d' | '2d', needs: TileNeeds): void {
  if (!isEqual(needs, useTileNeeds.getState()[view])) useTileNeeds.setState({ [view]: needs });
}

export function needOf({ id }: Material): number {
  const needs = useTileNeeds.getState();
  return Math.max(needs['3d'][id] ?? 0, needs['2d'][id] ?? 0);
}

function fullSideOf({ width, height }: Material): number {
  return Math.min(Math.max(width, height), usePreview.getState().maxSide);
}

function budgetedTile(material: Material): BudgetedTile {
  const { width, height } = material;
  const full = fullSideOf(material);
  const floats = channelsInUse(material).reduce(
    (sum, name) => sum + (CHANNEL_INFO[name].kind === 'scalar' ? 1 : 4),
    0,
  );
  const texels = (full ** 2 * Math.min(width, height)) / Math.max(width, height);
  return { full, needed: needOf(material), bytes: 4 * floats * texels };
}

let latest: { inputs: unknown; sides: ReadonlyMap<string, number> } | undefined;

useDocument.subscribe(({ id }, previous) => void (id !== previous.id && (latest = undefined)));

/** The longer side of each material of a split project. It keeps its identity until a side changes. */
export function previewSides(materials: readonly Material[]): ReadonlyMap<string, number> {
  const tiles = materials.filter(({ tileOf }) => tileOf);
  const budgeted = tiles.map(budgetedTile);
  const sides = new Map(materials.map((material) => [material.id, fullSideOf(material)]));
  const inputs = [[...sides], budgeted];
  if (latest && isEqual(inputs, latest.inputs)) return latest.sides;
  const held = budgeted.map((tile, at) => ({ ...tile, held: latest?.sides.get(tiles[at].id) }));
  sidesWithin(BUDGET_BYTES, held).forEach((side, at) => sides.set(tiles[at].id, side));
  latest = { inputs, sides: latest && isEqual(sides, latest.sides) ? latest.sides : sides };
  return latest.sides;
}

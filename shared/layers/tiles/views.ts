import type { WrapMode } from '../../image/wrap';
import { isUnmoved, type Placement, type Tiling } from '../projection';
import { combine, filled, product, saturated } from './arithmetic';
import { projectedViews, type Flat, type View } from './projectors';
import { newPlane, type Plane, type Tile, type Value } from './tile';

export interface Viewing {
  placement: Placement;
  /** About how wide a texel is, in the coordinates that the projector or the UVs give. */
  texel: number;
}

/** Whether a source that lies this way leaves parts of the texture bare. */
export function leavesGaps({ projector, tilings }: Placement): boolean {
  return (
    projector?.mode === 'decal' ||
    tilings.some(({ wrapU, wrapV }) => wrapU === 'border' || wrapV === 'border')
  );
}

/** Reads a source in each view of the placement, and mixes them. Without a projector, `surface` is not needed. */
export function readThrough(
  tile: Tile,
  surface: Value | undefined,
  { placement, texel }: Viewing,
  read: (view: View) => Value,
): Value {
  const { projector, tilings } = placement;
  const views = projector && surface ? projectedViews(tile, surface, projector) : [uvView(tile)];
  const parts = views.map((first) => {
    let view = projector?.mode === 'decal' ? wrap(tile, first, ['border', 'border'], [texel, texel]) : first;
    let widths = projector ? [texel, texel] : [1 / tile.size.width, 1 / tile.size.height];
    for (const tiling of tilings) {
      widths = widths.map((width, axis) => width * Math.abs(tiling.tiling[axis]));
      view = wrap(tile, move(tile, view, tiling), [tiling.wrapU, tiling.wrapV], widths);
    }
    const { planes, alpha } = read(view);
    return { planes, alpha: product(tile, alpha, view.alpha), share: view.share };
  });
  if (parts.length === 1) return parts[0];
  const sum = (of: (part: Value) => Plane | undefined): Plane =>
    parts
      .map((part) => product(tile, part.share, of(part) as Plane))
      .reduce((total, plane) => combine(tile, total, 1, plane, 1));
  return {
    planes: parts[0].planes.map((_, index) => sum(({ planes }) => planes[index])),
    alpha: parts[0].alpha && sum(({ alpha }) => alpha),
  };
}

function uvView(tile: Tile): View {
  const { width, height } = tile.size;
  const [u, v, zero] = [newPlane(), newPlane(), filled(tile, 0)];
  for (let x = 0; x < tile.width; x++) u[x] = (tile.x + x + 0.5) / width;
  for (let y = 0; y < tile.height; y++) {
    u.copyWithin(y * tile.width, 0, tile.width);
    v.fill(1 - (tile.y + y + 0.5) / height, y * tile.width, (y + 1) * tile.width);
  }
  const steps: Flat[] = [
    [filled(tile, 1 / width), zero],
    [zero, filled(tile, 1 / height)],
  ];
  return { at: [u, v], steps };
}

function move(tile: Tile, view: View, settings: Tiling): View {
  if (isUnmoved(settings)) return view;
  const { tiling, offset, rotation } = settings;
  const [sine, cosine] = [Math.sin((rotation * Math.PI) / 180), Math.cos((rotation * Math.PI) / 180)];
  const [a, b, c, d] = [cosine * tiling[0], sine * tiling[0], -sine * tiling[1], cosine * tiling[1]];
  const apply = ([u, v]: Flat, biasU = 0, biasV = 0): Flat => [
    combine(tile, u, a, v, b, biasU),
    combine(tile, u, c, v, d, biasV),
  ];
  return {
    ...view,
    at: apply(view.at, (tiling[0] - a - b) / 2 + offset[0], (tiling[1] - c - d) / 2 + offset[1]),
    steps: view.steps.map((step) => apply(step)),
  };
}

/** The largest float below 1, so that a clamped pattern does not begin its next repeat. */
const NEARLY_ONE = 1 - 2 ** -24;

/** Repeating is left to the source. `widths` are those of a texel, over which a border fades. */
function wrap(tile: Tile, view: View, modes: WrapMode[], widths: number[]): View {
  let { alpha } = view;
  const at: [Plane, Plane] = [...view.at];
  const steps = view.steps.map((step): [Plane, Plane] => [...step]);
  for (const [axis, mode] of modes.entries()) {
    if (mode === 'repeat') continue;
    const [place, wrapped, sign] = [at[axis], newPlane(), newPlane()];
    for (let i = 0; i < tile.count; i++) {
      const phase = mode === 'mirror' ? place[i] - 2 * Math.round(place[i] / 2) : Math.max(place[i], 0);
      wrapped[i] = Math.min(Math.abs(phase), NEARLY_ONE);
      sign[i] = phase < 0 ? -1 : 1;
    }
    at[axis] = wrapped;
    if (mode === 'mirror') for (const step of steps) step[axis] = product(tile, step[axis], sign);
    if (mode === 'border') {
      const gain = 1 / Math.max(widths[axis], 1e-6);
      const inside = product(
        tile,
        saturated(tile, place, gain, 0.5),
        saturated(tile, place, -gain, gain + 0.5),
      );
      alpha = product(tile, alpha, inside);
    }
  }
  return { ...view, at, steps, alpha };
}

/** 1 where a source that lies this way shows, and 0 in the gaps. */
export function outline(tile: Tile, [surface]: Value[], viewing: Viewing): Value {
  return { planes: [readThrough(tile, surface, viewing, () => ({ planes: [] })).alpha ?? filled(tile, 1)] };
}

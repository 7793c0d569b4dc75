import type { WrapMode } from '../../image/wrap';
import type { Flat, Plane } from '../generators/plane';
import { isUnmoved, type ProjectionChain, type Tiling } from '../stack/projection';
import { combine, filled, product, saturated } from './arithmetic';
import { newPlane, type Block, type Value } from './block';
import { projectedViews, type SourceCoordinates } from './projectors';

export interface SourcePlacement {
  placement: ProjectionChain;
  /** About how wide a texel is, in the coordinates that the projector or the UVs give. */
  texel: number;
}

/** Whether a source that lies this way leaves parts of the texture bare. */
export function leavesGaps({ projector, tilings }: ProjectionChain): boolean {
  return (
    projector?.mode === 'decal' ||
    tilings.some(({ wrapU, wrapV }) => wrapU === 'border' || wrapV === 'border')
  );
}

/** Reads a source in each view of the placement, and mixes them. Without a projector, `surface` is not needed. */
export function readThrough(
  block: Block,
  surface: Value | undefined,
  { placement, texel }: SourcePlacement,
  read: (view: SourceCoordinates) => Value,
): Value {
  const { projector, tilings } = placement;
  const views = projector && surface ? projectedViews(block, surface, projector) : [uvView(block)];
  const parts = views.map((first) => {
    let view = projector?.mode === 'decal' ? wrap(block, first, ['border', 'border'], [texel, texel]) : first;
    let widths = projector ? [texel, texel] : [1 / block.size.width, 1 / block.size.height];
    for (const tiling of tilings) {
      widths = widths.map((width, axis) => width * Math.abs(tiling.tiling[axis]));
      view = wrap(block, move(block, view, tiling), [tiling.wrapU, tiling.wrapV], widths);
    }
    const { planes, alpha } = read(view);
    return { planes, alpha: product(block, alpha, view.alpha), share: view.share };
  });
  if (parts.length === 1) return parts[0];
  const sum = (of: (part: Value) => Plane | undefined): Plane =>
    parts
      .map((part) => product(block, part.share, of(part) as Plane))
      .reduce((total, plane) => combine(block, total, 1, plane, 1));
  return {
    planes: parts[0].planes.map((_, index) => sum(({ planes }) => planes[index])),
    alpha: parts[0].alpha && sum(({ alpha }) => alpha),
  };
}

function uvView(block: Block): SourceCoordinates {
  const { width, height } = block.size;
  const [u, v, zero] = [newPlane(), newPlane(), filled(block, 0)];
  for (let x = 0; x < block.width; x++) u[x] = (block.x + x + 0.5) / width;
  for (let y = 0; y < block.height; y++) {
    u.copyWithin(y * block.width, 0, block.width);
    v.fill(1 - (block.y + y + 0.5) / height, y * block.width, (y + 1) * block.width);
  }
  const steps: Flat[] = [
    [filled(block, 1 / width), zero],
    [zero, filled(block, 1 / height)],
  ];
  return { at: [u, v], steps };
}

function move(block: Block, view: SourceCoordinates, settings: Tiling): SourceCoordinates {
  if (isUnmoved(settings)) return view;
  const { tiling, offset, rotation } = settings;
  const [sine, cosine] = [Math.sin((rotation * Math.PI) / 180), Math.cos((rotation * Math.PI) / 180)];
  const [a, b, c, d] = [cosine * tiling[0], sine * tiling[0], -sine * tiling[1], cosine * tiling[1]];
  const apply = ([u, v]: Flat, biasU = 0, biasV = 0): Flat => [
    combine(block, u, a, v, b, biasU),
    combine(block, u, c, v, d, biasV),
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
function wrap(block: Block, view: SourceCoordinates, modes: WrapMode[], widths: number[]): SourceCoordinates {
  let { alpha } = view;
  const at: [Plane, Plane] = [...view.at];
  const steps = view.steps.map((step): [Plane, Plane] => [...step]);
  for (const [axis, mode] of modes.entries()) {
    if (mode === 'repeat') continue;
    const [place, wrapped, sign] = [at[axis], newPlane(), newPlane()];
    for (let i = 0; i < block.count; i++) {
      const phase = mode === 'mirror' ? place[i] - 2 * Math.round(place[i] / 2) : Math.max(place[i], 0);
      wrapped[i] = Math.min(Math.abs(phase), NEARLY_ONE);
      sign[i] = phase < 0 ? -1 : 1;
    }
    at[axis] = wrapped;
    if (mode === 'mirror') for (const step of steps) step[axis] = product(block, step[axis], sign);
    if (mode === 'border') {
      const gain = 1 / Math.max(widths[axis], 1e-6);
      const inside = product(
        block,
        saturated(block, place, gain, 0.5),
        saturated(block, place, -gain, gain + 0.5),
      );
      alpha = product(block, alpha, inside);
    }
  }
  return { ...view, at, steps, alpha };
}

/** 1 where a source that lies this way shows, and 0 in the gaps. */
export function outline(block: Block, [surface]: Value[], placed: SourcePlacement): Value {
  return { planes: [readThrough(block, surface, placed, () => ({ planes: [] })).alpha ?? filled(block, 1)] };
}

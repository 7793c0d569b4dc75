import type { Size } from '../../image/image';
import type { WrapMode } from '../../image/wrap';
import { VARIES } from '../generators/expression';
import {
  abs,
  add,
  below,
  dot,
  floor,
  linear,
  max,
  min,
  mul,
  saturate,
  select,
  sub,
} from '../generators/field';
import type { Field, Flat } from '../generators/field';
import { NEARLY_ONE } from '../generators/functions';
import { isUnmoved, type ProjectionChain, type Tiling } from '../stack/projection';
import { newPlane, runKernel } from './block';
import { kernelResults } from './compile-fields';
import { defineOperation, type FieldValue } from './formula';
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
  size: Size,
  surface: FieldValue | undefined,
  { placement, texel }: SourcePlacement,
  read: (view: SourceCoordinates) => FieldValue,
): FieldValue {
  const { projector, tilings } = placement;
  const views = projector && surface ? projectedViews(surface, projector) : [uvView(size)];
  const parts = views.map((first): FieldValue => {
    let view = projector?.mode === 'decal' ? wrap(first, ['border', 'border'], [texel, texel]) : first;
    let widths = projector ? [texel, texel] : [1 / size.width, 1 / size.height];
    for (const tiling of tilings) {
      widths = widths.map((width, axis) => width * Math.abs(tiling.tiling[axis]));
      view = wrap(move(view, tiling), [tiling.wrapU, tiling.wrapV], widths);
    }
    const { planes, alpha } = read(view);
    return { planes, alpha: view.alpha === undefined ? alpha : mul(alpha ?? 1, view.alpha) };
  });
  if (parts.length === 1) return parts[0];
  const sum = (of: (part: FieldValue) => Field): Field =>
    add(...views.map(({ share = 1 }, index) => select(below(0, share), mul(share, of(parts[index])), 0)));
  return {
    planes: parts[0].planes.map((_, index) => sum(({ planes }) => planes[index])),
    alpha: parts[0].alpha === undefined ? undefined : sum(({ alpha = 1 }) => alpha),
  };
}

function uvView({ width, height }: Size): SourceCoordinates {
  const [u, v] = kernelResults([], [VARIES.across, VARIES.down], (block) => {
    const planes = [newPlane(), newPlane()];
    runKernel(block, 'texelCenters', planes[0], planes[1], block.x, block.y, block.width, width, height);
    return planes;
  });
  const steps: Flat[] = [
    [1 / width, 0],
    [0, 1 / height],
  ];
  return { at: [u, v], steps };
}

function move(view: SourceCoordinates, settings: Tiling): SourceCoordinates {
  if (isUnmoved(settings)) return view;
  const { tiling, offset, rotation } = settings;
  const [sine, cosine] = [Math.sin((rotation * Math.PI) / 180), Math.cos((rotation * Math.PI) / 180)];
  const [a, b, c, d] = [cosine * tiling[0], sine * tiling[0], -sine * tiling[1], cosine * tiling[1]];
  const apply = (at: Flat, biasU = 0, biasV = 0): Flat => [
    add(dot(at, [a, b]), biasU),
    add(dot(at, [c, d]), biasV),
  ];
  return {
    ...view,
    at: apply(view.at, (tiling[0] - a - b) / 2 + offset[0], (tiling[1] - c - d) / 2 + offset[1]),
    steps: view.steps.map((step) => apply(step)),
  };
}

/** Repeating is left to the source. `widths` are those of a texel, over which a border fades. */
function wrap(view: SourceCoordinates, modes: WrapMode[], widths: number[]): SourceCoordinates {
  let { alpha } = view;
  const at: [Field, Field] = [...view.at];
  const steps = view.steps.map((step): [Field, Field] => [...step]);
  for (const [axis, mode] of modes.entries()) {
    if (mode === 'repeat') continue;
    const place = at[axis];
    const phase = mode === 'mirror' ? sub(place, mul(2, floor(linear(place, 0.5, 0.5)))) : max(place, 0);
    // A clamped pattern must not begin its next repeat.
    at[axis] = min(abs(phase), NEARLY_ONE);
    if (mode === 'mirror')
      for (const step of steps) step[axis] = mul(step[axis], select(below(phase, 0), -1, 1));
    if (mode === 'border') {
      const gain = 1 / Math.max(widths[axis], 1e-6);
      alpha = mul(
        alpha ?? 1,
        mul(saturate(linear(place, gain, 0.5)), saturate(linear(place, -gain, gain + 0.5))),
      );
    }
  }
  return { ...view, at, steps, alpha };
}

/** 1 where a source that lies this way shows, and 0 in the gaps. */
export const outline = defineOperation<SourcePlacement>(([surface], placed, size) => ({
  planes: [readThrough(size, surface, placed, () => ({ planes: [] })).alpha ?? 1],
}));

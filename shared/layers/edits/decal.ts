// A decal is a fill layer with the decal projection. These make one, and move its frame.
import { quat, vec3 } from 'gl-matrix';
import type { Color } from '../../math/color';
import { toDecimals } from '../../math/rounding';
import { clamp, degrees, radians } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { axesOn } from '../../paint/mesh-frame';
import type { PathPoint } from '../../paint/path';
import type { TextSettings } from '../../text/text-settings';
import { fillLayerSchema, type FillLayer } from '../stack/layer';
import { projectorAxes, type Projection } from '../stack/projection';

export type DecalAnchor = Pick<PathPoint, 'position' | 'normal'>;
export type DecalFrame = Pick<Projection, 'center' | 'angles' | 'size' | 'depth'>;

const SIZES = { min: 0.001, max: 100 };

/** Keeps the project's text short. */
function rounded<Numbers extends number[]>(values: Numbers): Numbers {
  return values.map((value) => toDecimals(value, 5)) as Numbers;
}

/** The inverse of `projectorAxes`. */
export function anglesOfAxes([x, y, z]: readonly Vector3[]): Vector3 {
  const level = Math.hypot(x[0], x[1]);
  const aboutY = Math.atan2(-x[2], level);
  // Facing along X, the turns about X and about Z are the same turn.
  const angles =
    level < 1e-7
      ? [Math.atan2(-x[2] * y[0], y[1]), aboutY, 0]
      : [Math.atan2(y[2], z[2]), aboutY, Math.atan2(x[1], x[0])];
  return rounded(angles.map(degrees) as Vector3);
}

/** Upright on the surface. */
export function decalOn(
  { position, normal }: DecalAnchor,
  size: [number, number],
): DecalFrame & { mode: 'decal' } {
  const angles = anglesOfAxes([...axesOn(normal), vec3.normalize([0, 0, 0], normal) as Vector3]);
  return { mode: 'decal', center: rounded(position), angles, ...sized(size, Math.max(...size) / 3) };
}

function sized(size: number[], depth: number): Pick<DecalFrame, 'size' | 'depth'> {
  const [width, height, reach] = rounded([...size, depth].map((side) => clamp(side, SIZES.min, SIZES.max)));
  return { size: [width, height], depth: reach };
}

/** It keeps its turn from upright. Near the top and bottom, where nothing is upright, it tilts the shortest way. */
export function movedTo(
  { angles }: DecalFrame,
  { position, normal }: DecalAnchor,
): Pick<DecalFrame, 'center' | 'angles'> {
  const axes = projectorAxes(angles);
  const isUpright = [axes[2], normal].every((each) => Math.abs(each[1]) < 0.9);
  const [right, up] = axesOn(axes[2]);
  const turn = Math.atan2(vec3.dot(axes[0], up), vec3.dot(axes[0], right));
  const tilt = quat.rotationTo([0, 0, 0, 1], axes[2], normal);
  const moved = isUpright
    ? [...axesOn(normal, turn), normal]
    : axes.map((axis) => vec3.transformQuat([0, 0, 0], axis, tilt) as Vector3);
  return { center: rounded(position), angles: anglesOfAxes(moved) };
}

/** Counter-clockwise, in degrees, as seen from its front. */
export function turnedBy({ angles }: DecalFrame, angle: number): Pick<DecalFrame, 'angles'> {
  const axes = projectorAxes(angles);
  const turn = quat.setAxisAngle([0, 0, 0, 1], axes[2], radians(angle));
  return { angles: anglesOfAxes(axes.map((axis) => vec3.transformQuat([0, 0, 0], axis, turn) as Vector3)) };
}

export function scaledBy(
  { size, depth }: DecalFrame,
  [across, up]: readonly number[],
): Pick<DecalFrame, 'size' | 'depth'> {
  return sized([size[0] * across, size[1] * up], depth * Math.sqrt(across * up));
}

export function imageDecal(name: string, file: string, projection: Partial<Projection>): FillLayer {
  const channels = { diffuse: { source: { kind: 'image', file } } };
  return fillLayerSchema.parse({ kind: 'fill', id: 'new', name, projection, channels });
}

/** The text is the layer's mask, so that it can feed any channels with anything, and be worn away by more masks. */
export function textDecal(
  text: Partial<TextSettings>,
  color: Color,
  projection: Partial<Projection>,
): FillLayer {
  const channels = { diffuse: { source: { kind: 'constant', value: color } } };
  const mask = { layers: [{ source: { kind: 'text', ...text } }] };
  return fillLayerSchema.parse({ kind: 'fill', id: 'new', name: 'Text', projection, channels, mask });
}

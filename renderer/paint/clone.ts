import { vec3 } from 'gl-matrix';
import { toDecimals } from '@shared/math/rounding';
import type { Vector3 } from '@shared/mesh/mesh';
import type { Clone, CloneAnchor } from '@shared/paint/clone';
import { directionInFrame } from '@shared/paint/mesh-frame';
import type { SurfacePoint } from '@shared/paint/picking';
import { uvAxesOf } from '@shared/paint/uv-axes';
import { usePaint } from './paint-store';
import type { StrokeSpace } from './stroke-points';
import { isSpatial } from './surface';

function anchorAt(
  { surface, view, wraps }: StrokeSpace,
  { position, normal, triangle }: SurfacePoint,
): CloneAnchor {
  const right = wraps
    ? [1, 0, 0]
    : isSpatial(view)
      ? directionInFrame(surface, triangle, view.camera.right)
      : uvAxesOf(surface.mesh, triangle)[0];
  const tidy = (vector: ArrayLike<number>): Vector3 =>
    Array.from(vector, (value) => toDecimals(value, 6)) as Vector3;
  return { position: tidy(position), normal: tidy(normal), right: tidy(vec3.normalize([0, 0, 0], right)) };
}

export function setCloneSource(space: StrokeSpace, point: SurfacePoint): void {
  usePaint.setState({ cloning: { from: anchorAt(space, point) } });
}

/** For a stroke that begins at the point. Undefined while there is no source, or no place to begin. */
export function cloneFor(space: StrokeSpace, point: SurfacePoint | undefined): Clone | undefined {
  const { cloning, aligned } = usePaint.getState();
  const to = (aligned && cloning?.to) || (point && anchorAt(space, point));
  return cloning && to && { from: cloning.from, to };
}

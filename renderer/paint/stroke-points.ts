// Between a view's pixels and the points of a stroke, which lie on the mesh or, for one that wraps, on the texture.
import { vec3 } from 'gl-matrix';
import { directionInFrame, frameToShown } from '@shared/paint/mesh-frame';
import type { PathPoint } from '@shared/paint/path';
import { pickAtUv, pickNearest, type SurfacePoint } from '@shared/paint/picking';
import { pointOnTexture } from '@shared/paint/wrap';
import { withTracer } from '@shared/rays/tracer';
import { isSpatial, withPick, type PaintableMesh, type PaintView } from './surface';

export type Pixel = [number, number];
export type Spot = Pick<PathPoint, 'position' | 'normal'>;

/** A view, and where the stroke's points lie. */
export interface StrokeSpace {
  surface: PaintableMesh;
  view: PaintView;
  wraps: boolean;
}

/** In mesh sizes: how far a point may lie off the surface and still show on it. */
const REACH = 0.05;

/** As `withPick`. A stroke that wraps needs no surface under it in the 2D view. */
export function withStrokePick<T>(
  { surface, view, wraps }: StrokeSpace,
  work: (pick: (x: number, y: number) => SurfacePoint | undefined) => T,
): T {
  if (!wraps) return withPick(surface, view, work);
  const flat = (uv: [number, number], triangle = 0): SurfacePoint => ({
    triangle,
    uv,
    ...pointOnTexture(uv),
  });
  if (!isSpatial(view)) return work((x, y) => flat(view.uvFromPixel(x, y)));
  return withPick(surface, view, (pick) =>
    work((x, y) => {
      const point = pick(x, y);
      return point && flat(point.uv, point.triangle);
    }),
  );
}

export function strokePointUnder(
  space: StrokeSpace,
  { offsetX, offsetY }: MouseEvent,
): SurfacePoint | undefined {
  return withStrokePick(space, (pick) => pick(offsetX, offsetY));
}

/** Each is undefined where the mesh has no surface for the point, or where that faces away. */
export function pixelsOf(
  { surface, view, wraps }: StrokeSpace,
  spots: readonly Spot[],
): (Pixel | undefined)[] {
  if (wraps && !isSpatial(view))
    return spots.map(({ position: [x, y] }) => view.pixelFromUv(x + 0.5, y + 0.5));
  return withTracer(wraps ? surface.layout : surface.atRest, (tracer) =>
    spots.map((spot) => {
      const [x, y] = spot.position;
      const point = wraps
        ? pickAtUv(tracer, surface, x + 0.5, y + 0.5)
        : pickNearest(tracer, surface, spot, REACH);
      if (!point) return undefined;
      if (!isSpatial(view)) return view.pixelFromUv(...point.uv);
      const pixel = view.pixelFromPoint(frameToShown(surface, point.triangle, point.position));
      const sight = pixel && directionInFrame(surface, point.triangle, view.rayFromPixel(...pixel).direction);
      return sight && vec3.dot(sight, point.normal) < 0 ? pixel : undefined;
    }),
  );
}

import { vec4 } from 'gl-matrix';
import type { Size } from '@shared/image/image';
import { toDigits } from '@shared/math/rounding';
import { radians } from '@shared/math/scalar';
import type { Vector3 } from '@shared/mesh/mesh';
import { frameToShown } from '@shared/paint/mesh-frame';
import type { SurfacePoint } from '@shared/paint/picking';
import type { Stencil } from '@shared/paint/stencil';
import type { Pixel, StrokeSpace } from '../stroke-points';
import { isSpatial } from '../surface';
import { useStencil, type StencilSettings } from './stencil-store';

/** Where the image lies in a view, in pixels. */
export function placeStencil(
  view: Size,
  { position: [x, y], size }: StencilSettings,
  aspect: number,
): Size & { center: Pixel } {
  const longer = size * view.height;
  return {
    center: [view.width / 2 + x * view.height, (0.5 - y) * view.height],
    width: longer * Math.min(aspect, 1),
    height: longer / Math.max(aspect, 1),
  };
}

/** Gives a point's pixel as x w, y w and w, each of which is linear in the point. */
function projectorOf(
  { surface, view }: StrokeSpace,
  pointer: Pixel,
  start: SurfacePoint | undefined,
): (point: Vector3) => number[] {
  if (isSpatial(view)) {
    return (point) => {
      const shown = frameToShown(surface, start?.triangle ?? 0, point);
      const [x, y, , w] = vec4.transformMat4([0, 0, 0, 0], [...shown, 1], view.camera.clipFromWorld);
      return [0.5 * view.width * (w + x), 0.5 * view.height * (w - y), w];
    };
  }
  // The stroke may begin in one of the repeats that the view shows around the texture.
  const [right, up] = view
    .uvFromPixel(...pointer)
    .map((at, axis) => Math.round(at - (start?.uv[axis] ?? at)));
  return ([u, v]) => [...view.pixelFromUv(u + right, v + up), 1];
}

/** The stencil as a stroke keeps it, or undefined if there is none. */
export function stencilFor(
  space: StrokeSpace,
  pointer: Pixel,
  start: SurfacePoint | undefined,
): Stencil | undefined {
  const { image, settings } = useStencil.getState();
  if (!image) return undefined;
  const { center, width, height } = placeStencil(space.view, settings, image.aspect);
  const [sine, cosine] = [Math.sin(radians(settings.angle)), Math.cos(radians(settings.angle))];
  const project = projectorOf(space, pointer, start);
  function onImage(point: Vector3): number[] {
    const [x, y, w] = project(point);
    const [right, up] = [x - center[0] * w, center[1] * w - y];
    return [(right * cosine + up * sine) / width + w / 2, (up * cosine - right * sine) / height + w / 2, w];
  }
  const [origin, ...ends] = [onImage([0, 0, 0]), onImage([1, 0, 0]), onImage([0, 1, 0]), onImage([0, 0, 1])];
  const projection = origin.map((offset, row) =>
    [...ends.map((end) => end[row] - offset), offset].map((value) => toDigits(value, 8)),
  );
  return {
    file: image.file,
    use: settings.use,
    repeat: settings.repeat,
    from: isSpatial(space.view) ? 'frame' : 'uv',
    projection: projection as Stencil['projection'],
  };
}

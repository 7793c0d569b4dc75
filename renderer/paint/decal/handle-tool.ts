import { vec2, vec3 } from 'gl-matrix';
import { movedTo, scaledBy, turnedBy, type DecalFrame } from '@shared/layers/edits/decal';
import { projectorAxes } from '@shared/layers/stack/projection';
import { degrees } from '@shared/math/scalar';
import type { Vector3 } from '@shared/mesh/mesh';
import { directionInFrame, frameToShown, shownToFrame } from '@shared/paint/mesh-frame';
import { pickNear } from '@shared/paint/picking';
import { withTracer } from '@shared/rays/tracer';
import { editLayer, selectedLayer } from '../../store/selection';
import { setViewportTool, useExtensions, type ViewportTool } from '../../viewport/extensions';
import type { ViewGeometry } from '../../viewport/view-geometry';
import { usePaint } from '../paint-store';
import { useSurface, withPick, type PaintableMesh } from '../surface';

type Pixel = [number, number];

/** In pixels. */
const [GRIP_REACH, KNOB_DISTANCE] = [9, 26];
const SNAP_DEGREES = 15;

/** In halves of the decal's size: the corners in order around it, then the middles of its sides. */
const GRIPS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [0, 1],
  [0, -1],
  [-1, 0],
  [1, 0],
];

interface HandleShape {
  center: Pixel;
  /** As `GRIPS`. */
  grips: Pixel[];
  knob: Pixel;
}

/** The projection of the selected layer, while its handle shows. */
export function selectedDecal(): DecalFrame | undefined {
  const layer = selectedLayer();
  return usePaint.getState().tool === 'none' && layer?.visible && layer.projection.mode === 'decal'
    ? layer.projection
    : undefined;
}

/** A triangle of the object that carries the decal, and so moves it. */
function triangleUnder(surface: PaintableMesh, { center, angles, depth }: DecalFrame): number {
  const point = { position: center, normal: projectorAxes(angles)[2] };
  return withTracer(surface.atRest, (tracer) => pickNear(tracer, surface, point, depth)?.triangle ?? 0);
}

/** Undefined where the decal faces away, or is behind the eye. */
export function handleShape(
  surface: PaintableMesh,
  view: ViewGeometry,
  decal: DecalFrame,
): HandleShape | undefined {
  const [right, up, front] = projectorAxes(decal.angles);
  const triangle = triangleUnder(surface, decal);
  const [center, ...grips] = [[0, 0], ...GRIPS].map(([x, y]) => {
    const point = vec3.scaleAndAdd([0, 0, 0], decal.center, right, (x * decal.size[0]) / 2);
    return view.pixelFromPoint(
      frameToShown(surface, triangle, vec3.scaleAndAdd(point, point, up, (y * decal.size[1]) / 2) as Vector3),
    );
  });
  if (!center || !grips.every((grip) => grip !== undefined)) return undefined;
  if (vec3.dot(directionInFrame(surface, triangle, view.rayFromPixel(...center).direction), front) >= 0)
    return undefined;
  const outward = vec2.normalize([0, 0], vec2.subtract([0, 0], grips[4], center));
  return { center, grips, knob: vec2.scaleAndAdd([0, 0], grips[4], outward, KNOB_DISTANCE) as Pixel };
}

/** Where a pixel's ray meets the decal's plane: to the right of its center, and up from it. */
function onPlane(
  surface: PaintableMesh,
  view: ViewGeometry,
  decal: DecalFrame,
  pixel: Pixel,
): [number, number] {
  const [right, up, front] = projectorAxes(decal.angles);
  const [ray, triangle] = [view.rayFromPixel(...pixel), triangleUnder(surface, decal)];
  const direction = directionInFrame(surface, triangle, ray.direction);
  const offset = vec3.subtract([0, 0, 0], shownToFrame(surface, triangle, ray.origin), decal.center);
  vec3.scaleAndAdd(offset, offset, direction, -vec3.dot(offset, front) / vec3.dot(direction, front));
  return [vec3.dot(offset, right), vec3.dot(offset, up)];
}

interface Grab {
  label: string;
  cursor: string;
  /** The decal's projection for the pointer's position, relative to where the drag started. */
  change(pixel: Pixel, snaps: boolean): Partial<DecalFrame> | undefined;
}

function grabAt(view: ViewGeometry, start: Pixel): Grab | undefined {
  const [{ surface }, decal] = [useSurface.getState(), selectedDecal()];
  const shape = surface && decal && handleShape(surface, view, decal);
  if (!shape) return undefined;
  const local = (pixel: Pixel): Pixel => onPlane(surface, view, decal, pixel);
  const from = local(start);

  function turn(pixel: Pixel, snaps: boolean): Partial<DecalFrame> {
    const to = local(pixel);
    const angle = degrees(Math.atan2(to[1], to[0]) - Math.atan2(from[1], from[0]));
    return turnedBy(decal as DecalFrame, snaps ? SNAP_DEGREES * Math.round(angle / SNAP_DEGREES) : angle);
  }
  if (vec2.distance(start, shape.knob) <= GRIP_REACH)
    return { label: 'Turn decal', cursor: 'grab', change: turn };

  // On a decal that is small on the screen, the middle must stay free to move it by.
  const reach = Math.min(GRIP_REACH, vec2.distance(start, shape.center));
  const grip = GRIPS[shape.grips.findIndex((pixel) => vec2.distance(start, pixel) <= reach)];
  if (grip) {
    const along = vec2.multiply([0, 0], grip, decal.size);
    const scale = (pixel: Pixel): Partial<DecalFrame> => {
      const factor = Math.max(vec2.dot(local(pixel), along) / vec2.dot(from, along), 0.01);
      return scaledBy(
        decal,
        grip.map((side) => (side === 0 ? 1 : factor)),
      );
    };
    const cursor = ['nwse-resize', 'nesw-resize'][Number(grip[0] === grip[1])];
    return {
      label: 'Scale decal',
      cursor: grip[0] === 0 ? 'ns-resize' : grip[1] === 0 ? 'ew-resize' : cursor,
      change: scale,
    };
  }

  if (!from.every((at, axis) => Math.abs(at) <= decal.size[axis] / 2)) return undefined;
  const move = ([x, y]: Pixel): Partial<DecalFrame> | undefined => {
    const point = withPick(surface, view, (pick) =>
      pick(x - start[0] + shape.center[0], y - start[1] + shape.center[1]),
    );
    return point && movedTo(decal, point);
  };
  return { label: 'Move decal', cursor: 'move', change: move };
}

let grab: Grab | undefined;

/** Takes a drag only on the handle, so that the rest of the view still orbits. */
export const handleTool: ViewportTool = {
  down({ offsetX, offsetY }, view) {
    grab = grabAt(view, [offsetX, offsetY]);
    return grab !== undefined;
  },
  move({ offsetX, offsetY, shiftKey }) {
    const change = grab?.change([offsetX, offsetY], shiftKey);
    const isFinite = Object.values(change ?? {})
      .flat()
      .every(Number.isFinite);
    if (grab && change && isFinite)
      editLayer(grab.label, ({ projection }) => void Object.assign(projection, change));
  },
  hover({ offsetX, offsetY }, view) {
    const cursor = grabAt(view, [offsetX, offsetY])?.cursor;
    if (cursor !== useExtensions.getState().tool?.cursor) setViewportTool({ ...handleTool, cursor });
  },
};

import { vec2 } from 'gl-matrix';
import { controlPoint } from '@shared/paint/curve';
import type { SurfacePoint } from '@shared/paint/picking';
import type { Drag } from '../drags';
import { usePaint } from '../paint-store';
import { strokePointUnder, type Pixel, type Spot } from '../stroke-points';
import { isSpatial, type PaintableMesh, type PaintView } from '../surface';
import { hitOn, shapeOf } from './path-shape';
import {
  beginPath,
  currentPaths,
  editPath,
  selectedPath,
  selectPath,
  setCorner,
  usePath,
} from './path-store';

/** In pixels: how near a handle is taken, and how far the pointer goes before a click becomes a drag. */
const [REACH, SLOP] = [9, 3];
const DOUBLE_CLICK_MS = 400;
const ADD = 'Add path point';

let lastClick: { pixel: Pixel; time: number } | undefined;

/** The 3D view shows every repeat of a path that wraps as one, so a point is put in the repeat of its neighbor. */
function beside(neighbor: Spot | undefined, point: SurfacePoint, view: PaintView): Spot {
  if (!neighbor || !isSpatial(view) || !usePaint.getState().brush.wrap) return point;
  const [x, y] = [0, 1].map(
    (axis) =>
      point.position[axis] +
      Math.floor(neighbor.position[axis] + 0.5) -
      Math.floor(point.position[axis] + 0.5),
  );
  return { ...point, position: [x, y, 0] };
}

/** Moves the selected point with the pointer. `click` runs if the pointer stays where it is. */
function pointDrag(surface: PaintableMesh, start: Pixel, label: string, click?: () => void): Drag {
  let hasMoved = false;
  return {
    move(event, view) {
      hasMoved ||= vec2.distance(start, [event.offsetX, event.offsetY]) > SLOP;
      const path = selectedPath();
      const point = hasMoved && path && strokePointUnder({ surface, view, wraps: path.wraps }, event);
      if (!point) return;
      const old = path.points[path.point];
      editPath(label, {
        points: path.points.with(path.point, controlPoint(beside(old, point, view), old.lifted)),
      });
    },
    end() {
      if (hasMoved) lastClick = undefined;
      else click?.();
    },
  };
}

/** Takes a point or a path that is under the pointer, or else adds a point. Undefined beside the mesh. */
export function pathDrag(surface: PaintableMesh, event: PointerEvent, view: PaintView): Drag | undefined {
  const pixel: Pixel = [event.offsetX, event.offsetY];
  const isDouble =
    lastClick !== undefined &&
    event.timeStamp - lastClick.time < DOUBLE_CLICK_MS &&
    vec2.distance(lastClick.pixel, pixel) <= SLOP;
  lastClick = isDouble ? undefined : { pixel, time: event.timeStamp };
  const path = selectedPath();
  // While a path is drawn, it may cross the others and begin on them.
  const hits = (path ? [path] : currentPaths().toReversed()).map((each) => ({
    ...each,
    ...hitOn(shapeOf(surface, view, each), pixel, REACH),
  }));
  const hit = hits.find(({ handle }) => handle >= 0) ?? hits.find(({ segment }) => segment >= 0);

  if (hit && !event.shiftKey && (hit.handle >= 0 || !path)) {
    const point = hit.handle >= 0 ? hit.handle : hit.points.length - 1;
    const closes =
      path && point === 0 && path.point === path.points.length - 1 && path.points.length > 2 && !path.closed;
    selectPath(hit.group, point);
    if (hit.handle < 0) return { move() {}, end() {} };
    return pointDrag(surface, pixel, 'Move path point', () => {
      if (closes) editPath('Close path', { closed: true });
      else if (isDouble) setCorner(!hit.points[point].lifted);
    });
  }

  const under = strokePointUnder({ surface, view, wraps: usePaint.getState().brush.wrap }, event);
  if (!under) return undefined;
  const { corners } = usePath.getState();
  const inserts = hit !== undefined && hit.segment >= 0 && !event.shiftKey;
  if (!path || (path.closed && !inserts)) beginPath(ADD, controlPoint(under, corners));
  else {
    const point = inserts ? hit.segment + 1 : path.points.length;
    const added = controlPoint(beside(path.points[point - 1], under, view), corners);
    editPath(ADD, { points: path.points.toSpliced(point, 0, added), point });
  }
  return pointDrag(surface, pixel, ADD);
}

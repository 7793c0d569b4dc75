// Bounds on where a stroke paints, and on where it reads. A box is its least x, y and z, then its greatest.
import { vec3, type mat4 } from 'gl-matrix';
import type { Vector3 } from '../mesh/mesh';
import { cloneReach, sourceFromBrush } from './clone';
import { toFrame, type FramedMesh } from './mesh-frame';
import type { StrokeGroup, Style } from './paint';
import { decodePath } from './path';
import { boxesMeet, emptyBox, growBox } from './raster/blocks';
import { symmetriesOf, transformed } from './symmetry';

/** In mesh sizes: a dab is widened by about a texel, which this allows for down to the smallest draft. */
const TEXEL_MARGIN = 0.02;
/** A mesh is bounded in runs of this many triangles. */
const RUN = 256;

/** For each copy of a stroke, a box around it after `move`. */
function boxesOf({ brush, curve }: Style, path: string, move?: { by: mat4; reach: number }): Float32Array[] {
  const points = decodePath(path).map(({ position }) => position);
  // A curve strays from its control points by less than they lie apart.
  const slack = curve
    ? points.reduce(
        (most, at, index) => Math.max(most, vec3.distance(at, points.at(index - 1) as Vector3)),
        0,
      )
    : 0;
  const margin =
    brush.size * (Math.SQRT1_2 + brush.positionJitter) + slack + TEXEL_MARGIN + (move?.reach ?? 0);
  const moved = move ? points.map((point) => transformed(move.by, point)) : points;
  return symmetriesOf(brush).map((symmetry) => {
    const box = emptyBox();
    for (const point of moved) growBox(box, ...transformed(symmetry, point), margin);
    return Float32Array.from(box);
  });
}

/** False only if the stroke cannot change anything within a box of the frame. */
export function strokeMayReach(style: Style, path: string, box: readonly number[]): boolean {
  if (path === '' || style.fill || style.brush.wrap) return path !== '';
  return boxesOf(style, path).some((around) => boxesMeet(around, 0, Float32Array.from(box), 0));
}

type SlotBox = { slot: number; box: Float32Array };

const slotBoxes = new WeakMap<FramedMesh, SlotBox[]>();

function slotBoxesOf(surface: FramedMesh): SlotBox[] {
  const { parts, positions, indices } = surface.mesh;
  const boxes = slotBoxes.get(surface) ?? [];
  for (const { slot, firstTriangle, triangleCount } of slotBoxes.has(surface) ? [] : parts) {
    for (let first = 0; first < triangleCount; first += RUN) {
      const box = emptyBox();
      for (const vertex of indices.subarray(
        3 * (firstTriangle + first),
        3 * (firstTriangle + Math.min(first + RUN, triangleCount)),
      ))
        growBox(box, positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2], 0);
      boxes.push({ slot, box: Float32Array.of(...toFrame(surface, box), ...toFrame(surface, box.slice(3))) });
    }
  }
  slotBoxes.set(surface, boxes);
  return boxes;
}

/** In rising order: the slots that clone strokes may read from while they paint on the slots `painted`. */
export function slotsClonedFrom(
  surface: FramedMesh,
  groups: readonly StrokeGroup[],
  painted: readonly number[],
): number[] {
  const slotsIn = (around: Float32Array): number[] =>
    slotBoxesOf(surface).flatMap(({ slot, box }) => (boxesMeet(around, 0, box, 0) ? slot : []));
  const slots = new Set<number>();
  for (const group of groups) {
    if (!group.clone || group.brush.wrap) continue;
    const move = { by: sourceFromBrush(group.clone), reach: cloneReach(group.brush.size) };
    for (const path of group.strokes) {
      const sources = boxesOf(group, path, move);
      for (const [copy, box] of boxesOf(group, path).entries()) {
        if (slotsIn(box).some((slot) => painted.includes(slot)))
          for (const slot of slotsIn(sources[copy])) slots.add(slot);
      }
    }
  }
  return [...slots].sort((a, b) => a - b);
}

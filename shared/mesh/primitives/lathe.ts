import { vec2 } from 'gl-matrix';
import { grid, type PrimitiveVertex, type Triangle, type Vector2 } from './surface';

/** A point of a profile that is revolved about the Y axis, listed bottom to top. Vectors are (radius, height). */
export interface ProfilePoint {
  position: Vector2;
  normal: Vector2;
  /** Normalized arc length, 0 to 1. */
  along: number;
}

/** `turn` runs from 0 to 1, from the back, by the left, to the front at 0.5. */
export function turnPoint({ position, normal }: ProfilePoint, turn: number): Omit<PrimitiveVertex, 'uv'> {
  const [x, z] = [-Math.sin(2 * Math.PI * turn), -Math.cos(2 * Math.PI * turn)];
  return {
    position: [x * position[0], position[1], z * position[0]],
    normal: [x * normal[0], normal[1], z * normal[0]],
  };
}

/** Revolves the profile about the Y axis, with u around it and v along it, from `bottom` to `top`. */
export function lathe(
  profile: ProfilePoint[],
  segments: number,
  [bottom, top]: Vector2 = [0, 1],
): Triangle[] {
  return grid(segments, profile.length - 1, (column, row) => ({
    ...turnPoint(profile[row], column / segments),
    uv: [column / segments, bottom + (top - bottom) * profile[row].along],
  }));
}

/** A flat cap that faces up (1) or down (-1), with a round island. */
export function disk(
  shape: { radius: number; height: number; facing: 1 | -1; segments: number },
  island: { center: Vector2; radius: number },
): Triangle[] {
  const { radius, height, facing, segments } = shape;
  const scale = island.radius / radius;
  return grid(segments, 1, (column, row) => {
    const distance = (row === 0) === (facing === 1) ? radius : 0;
    const point = turnPoint(
      { position: [distance, height], normal: [0, facing], along: 0 },
      column / segments,
    );
    const [x, , z] = point.position;
    return { ...point, uv: [island.center[0] + scale * x, island.center[1] - facing * scale * z] };
  });
}

/** An arc of a circle whose center lies `distance` from the axis. Angles are in turns, and 0 points outward. */
export function arc(distance: number, radius: number, [start, end]: Vector2, steps: number): ProfilePoint[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = 2 * Math.PI * (start + ((end - start) * step) / steps);
    const normal: Vector2 = [Math.cos(angle), Math.sin(angle)];
    return { position: [distance + radius * normal[0], radius * normal[1]], normal, along: step / steps };
  });
}

/** A smooth outline through the points. A normal leans to its longer side, so flats stay flat beside bevels. */
export function profileThrough(points: Vector2[]): ProfilePoint[] {
  let length = 0;
  const profile = points.map((position, index): ProfilePoint => {
    const before = points[index - 1] ?? position;
    const after = points[index + 1] ?? position;
    length += vec2.distance(before, position);
    const normal: Vector2 = [after[1] - before[1], before[0] - after[0]];
    vec2.normalize(normal, position[0] < 1e-9 ? [0, normal[1]] : normal);
    return { position, normal, along: length };
  });
  return profile.map((point) => ({ ...point, along: point.along / length }));
}

/** Replaces each inner corner by a curve that begins up to `reach` before it. */
export function roundCorners(points: Vector2[], reach: number): Vector2[] {
  return points.flatMap((corner, index) => {
    if (index === 0 || index === points.length - 1) return [corner];
    const [from, to] = [points[index - 1], points[index + 1]].map((neighbor) =>
      vec2.lerp([0, 0], corner, neighbor, Math.min(0.45, reach / vec2.distance(corner, neighbor))),
    );
    return [0, 1 / 3, 2 / 3, 1].map(
      (t) =>
        vec2.lerp([0, 0], vec2.lerp([0, 0], from, corner, t), vec2.lerp([0, 0], corner, to, t), t) as Vector2,
    );
  });
}

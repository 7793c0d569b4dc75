// Hidden parts of a mesh, and rays that pass through them.
import { vec3 } from 'gl-matrix';
import * as z from 'zod';
import { helperObjectsOf } from '../mesh/helper-objects';
import { partOfTriangle, type Mesh, type MeshPart, type Vector3 } from '../mesh/mesh';
import { castRay } from '../rays/cast-ray';
import type { Ray } from '../rays/ray';
import type { Tracer } from '../rays/tracer';

/** Names the triangles that have one object and one material slot. */
export const partNameSchema = z.tuple([z.string(), z.string()]);

export type PartName = [object: string, slot: string];

type PartList = Pick<Mesh, 'parts' | 'slots'>;

/** The parts of a mesh, with a flag for each that is not drawn. */
export interface PartVisibility extends Pick<Mesh, 'parts'> {
  hidden: boolean[];
}

/** Bounds the work on a ray through a stack of hidden surfaces. */
const MAX_HIDDEN_HITS = 256;
/** How far a ray continues past a hidden surface, relative to the size of the coordinates there. */
const RELATIVE_STEP = 2e-6;

export function nameOfPart({ slots }: PartList, { object, slot, udim }: MeshPart): PartName {
  return [object, udim?.slot ?? slots[slot]];
}

export function keyOfPart(name: Readonly<PartName>): string {
  return JSON.stringify(name);
}

/** Collision hulls and lower levels of detail are always hidden. */
export function partVisibilityOf(mesh: PartList, names: readonly PartName[] = []): PartVisibility {
  const [keys, helpers] = [new Set(names.map(keyOfPart)), helperObjectsOf(mesh)];
  const { parts } = mesh;
  return {
    parts,
    hidden: parts.map((part) => helpers.has(part.object) || keys.has(keyOfPart(nameOfPart(mesh, part)))),
  };
}

export function isTriangleHidden(visibility: PartVisibility, triangle: number): boolean {
  return visibility.hidden[partOfTriangle(visibility, triangle)];
}

/**
 * The ray with its origin moved past any hidden surfaces that it meets first, so that its nearest hit is visible.
 * The direction must have unit length.
 */
export function skipHidden(tracer: Tracer, visibility: PartVisibility, { origin, direction }: Ray): Ray {
  if (!visibility.hidden.includes(true)) return { origin, direction };
  const start: Vector3 = [...origin];
  for (let count = 0; count < MAX_HIDDEN_HITS; count++) {
    const hit = castRay(tracer, start, direction);
    if (!hit || !isTriangleHidden(visibility, hit.triangle)) break;
    const step = RELATIVE_STEP * (vec3.length(start) + hit.distance);
    vec3.scaleAndAdd(start, start, direction, hit.distance + step);
  }
  return { origin: start, direction };
}

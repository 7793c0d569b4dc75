// Keeps a stroke off hidden parts, and off what its camera could not see.
import { vec3 } from 'gl-matrix';
import type { Context } from '../../jobs/context';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import type { Vector3 } from '../../mesh/mesh';
import { castRay } from '../../rays/cast-ray';
import { HIT_FLOATS, RAY_FLOATS, type RayTree } from '../../rays/layout';
import type { Tracer } from '../../rays/tracer';
import { fromFrame, type FramedMesh, type MeshFrame } from '../mesh-frame';
import type { Style } from '../paint';
import { rayTreeOf } from '../picking';
import { isTriangleHidden, partVisibilityOf, skipHidden, type PartVisibility } from '../visibility';
import { BLOCK_TEXELS } from './blocks';
import { SHEET_FLOATS, type Sheets } from './sheets';

export interface StrokeClip {
  /** Its hidden parts take no paint. */
  visibility: PartVisibility;
  sight?: {
    tree: RayTree;
    /** Its hidden parts block no ray. */
    occluders: PartVisibility;
    /** In the frame. */
    eye: Vector3;
  };
}

/** In mesh sizes: how far a ray starts above its own triangle. */
const RAY_OFFSET = 1e-4;

/** Undefined for a style that paints wherever the brush reaches. */
export async function clipOf(
  context: Context,
  { mesh }: FramedMesh,
  { hidden, seenFrom, brush }: Style,
): Promise<StrokeClip | undefined> {
  if (brush.wrap || (!hidden && !seenFrom)) return undefined;
  const visibility = partVisibilityOf(mesh, hidden);
  if (!seenFrom) return { visibility };
  const { eye, through } = seenFrom;
  const sight = {
    tree: await rayTreeOf(context, withoutHelperObjects(mesh)),
    occluders: partVisibilityOf(mesh, through),
    eye,
  };
  return { visibility, sight };
}

interface SightLine {
  /** An index into the block's sheets. */
  texel: number;
  origin: Vector3;
  direction: Vector3;
  length: number;
}

/** From a texel of the block toward the eye, in the mesh's own coordinates. */
function sightLineOf({ planes }: Sheets, frame: MeshFrame, texel: number, eye: Vector3): SightLine {
  const at = Math.floor(texel / BLOCK_TEXELS) * SHEET_FLOATS + (texel % BLOCK_TEXELS);
  const vectorAt = (plane: number): Vector3 => [
    planes[at + plane * BLOCK_TEXELS],
    planes[at + (plane + 1) * BLOCK_TEXELS],
    planes[at + (plane + 2) * BLOCK_TEXELS],
  ];
  const [position, normal] = [vectorAt(0), vectorAt(3)];
  const direction = vec3.subtract([0, 0, 0], eye, position) as Vector3;
  const length = vec3.length(direction) * frame.side;
  vec3.normalize(direction, direction);
  vec3.scaleAndAdd(position, position, normal, Math.sign(vec3.dot(normal, direction)) * RAY_OFFSET);
  return { texel, origin: fromFrame(frame, position), direction, length };
}

function areBlocked(tracer: Tracer, occluders: PartVisibility, lines: readonly SightLine[]): boolean[] {
  lines.forEach(({ origin, direction, length }, index) => {
    const at = RAY_FLOATS * index;
    tracer.rays.set(origin, at);
    tracer.rays.set(direction, at + 4);
    tracer.rays[at + 3] = length;
    tracer.rays[at + 7] = 0;
  });
  tracer.castNearest(lines.length);
  const triangles = lines.map((_, index) => tracer.hitWords[HIT_FLOATS * index + 3]);
  return lines.map((line, index) => {
    if (triangles[index] < 0 || !isTriangleHidden(occluders, triangles[index])) return triangles[index] >= 0;
    const { origin, direction } = skipHidden(tracer, occluders, line);
    const length = line.length - vec3.distance(origin, line.origin);
    return length > 0 && castRay(tracer, origin, direction, { length }) !== undefined;
  });
}

/** One copy of a stroke on a block. */
interface ClippedBlock {
  sheets: Sheets;
  frame: MeshFrame;
  /** Of the sight's tree. */
  tracer?: Tracer;
  /** That copy of the sight's eye. */
  eye?: Vector3;
}

/** Clears a sheet's mask where it may take no paint. */
export function clipSheet(
  { visibility, sight }: StrokeClip,
  { sheets, frame, tracer, eye }: ClippedBlock,
  sheet: number,
  mask: Float32Array,
): void {
  const lines: SightLine[] = [];
  for (let i = 0, texel = sheet * BLOCK_TEXELS; i < BLOCK_TEXELS; i++, texel++) {
    if (mask[i] === 0) continue;
    if (isTriangleHidden(visibility, sheets.triangles[texel])) mask[i] = 0;
    else if (eye) lines.push(sightLineOf(sheets, frame, texel, eye));
  }
  if (!sight || !tracer || lines.length === 0) return;
  areBlocked(tracer, sight.occluders, lines).forEach(
    (isBlocked, index) => (mask[lines[index].texel % BLOCK_TEXELS] = Number(!isBlocked)),
  );
}

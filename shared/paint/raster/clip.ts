// Keeps a stroke off hidden parts, and off what its camera could not see.
import { vec3 } from 'gl-matrix';
import type { Context } from '../../jobs/context';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import type { Vector3 } from '../../mesh/mesh';
import { castRay } from '../../rays/cast-ray';
import { HIT_FLOATS, RAY_FLOATS, type RayTree } from '../../rays/layout';
import type { Tracer } from '../../rays/tracer';
import { fromFrame, mirrored, type FramedMesh, type MeshFrame } from '../mesh-frame';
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
    /** In the frame. A mirrored stroke has a second, for its odd dabs. */
    eyes: Vector3[];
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
  if (!hidden && !seenFrom) return undefined;
  const visibility = partVisibilityOf(mesh, hidden);
  if (!seenFrom) return { visibility };
  const { eye, through } = seenFrom;
  const sight = {
    tree: await rayTreeOf(context, withoutHelperObjects(mesh)),
    occluders: partVisibilityOf(mesh, through),
    eyes: brush.mirror === 'none' ? [eye] : [eye, mirrored(eye, brush.mirror)],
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

/** What a block painter knows of its current block. */
export interface ClippedBlock {
  sheets: Sheets;
  frame: MeshFrame;
  /** Of the sight's tree. */
  tracer?: Tracer;
}

/** For each texel of each sheet: 1 where it may take paint, and otherwise 0. `eye` indexes the sight's eyes. */
export function clipMask(
  { visibility, sight }: StrokeClip,
  { sheets, frame, tracer }: ClippedBlock,
  eye: number,
): Float32Array {
  const mask = new Float32Array(sheets.count * BLOCK_TEXELS);
  for (let sheet = 0; sheet < sheets.count; sheet++) {
    const lines: SightLine[] = [];
    for (let texel = sheet * BLOCK_TEXELS; texel < (sheet + 1) * BLOCK_TEXELS; texel++) {
      const triangle = sheets.triangles[texel];
      if (triangle < 0 || isTriangleHidden(visibility, triangle)) continue;
      mask[texel] = 1;
      if (sight) lines.push(sightLineOf(sheets, frame, texel, sight.eyes[eye]));
    }
    if (!sight || !tracer || lines.length === 0) continue;
    areBlocked(tracer, sight.occluders, lines).forEach(
      (isBlocked, index) => (mask[lines[index].texel] = Number(!isBlocked)),
    );
  }
  return mask;
}

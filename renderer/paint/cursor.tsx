import { vec3 } from 'gl-matrix';
import type { ReactNode } from 'react';
import { radians } from '@shared/math/scalar';
import type { Vector3 } from '@shared/mesh/mesh';
import { sourceFromBrush } from '@shared/paint/clone';
import { axesOn, cornersOf, frameToShown, triangleNormal } from '@shared/paint/mesh-frame';
import { pickNear, type SurfacePoint } from '@shared/paint/picking';
import { symmetriesOf, transformed } from '@shared/paint/symmetry';
import { flatten } from '@shared/paint/wrap';
import { withTracer } from '@shared/rays/tracer';
import { selectedMaterial } from '../store/selection';
import type { TexturePlacement } from '../texture-view/placement';
import type { ViewGeometry } from '../viewport/view-geometry';
import { usePaint } from './paint-store';
import { useCursor } from './pointer-tool';
import { pixelsOf, type StrokeSpace } from './stroke-points';
import { isSpatial, useSurface, type PaintableMesh, type PaintView } from './surface';

type Pixel = [number, number] | undefined;
type CursorPosition = Pick<SurfacePoint, 'position' | 'normal'>;

const SEGMENTS = 48;
/** Each ring takes a ray for each segment, so more copies than this are not shown. */
const MAX_COPIES = 16;
/** In pixels: half the side of the mark at a clone's source. */
const CROSS = 7;

function circle({ position, normal }: CursorPosition, radius: number): Vector3[] {
  return Array.from({ length: SEGMENTS }, (_, step) => {
    const [outward] = axesOn(normal, (2 * Math.PI * step) / SEGMENTS);
    return vec3.scaleAndAdd(outward, position, outward, radius) as Vector3;
  });
}

/** The brush's circle, projected onto the surface and shrunk to where the brush's sphere intersects it. */
function ringInSpace(
  surface: PaintableMesh,
  view: ViewGeometry,
  spot: CursorPosition & { triangle: number },
  radius: number,
): Pixel[] {
  return withTracer(surface.atRest, (tracer) =>
    circle(spot, radius).map((position) => {
      const dropped =
        pickNear(tracer, surface, { position, normal: spot.normal }, radius)?.position ?? position;
      const share = radius / vec3.distance(dropped, spot.position);
      return view.pixelFromPoint(
        frameToShown(surface, spot.triangle, vec3.lerp([0, 0, 0], spot.position, dropped, share) as Vector3),
      );
    }),
  );
}

/** Points in the plane of a triangle, where its UVs would put them. */
function inLayout(
  surface: PaintableMesh,
  view: TexturePlacement,
  triangle: number,
  points: Vector3[],
): Pixel[] {
  const { uvs = [], indices } = surface.mesh;
  const corners = cornersOf(surface, triangle);
  const normal = triangleNormal(corners);
  return points.map((point) => {
    const toCorners = corners.map((corner) => vec3.subtract([0, 0, 0], corner, point));
    const areas = [1, 2, 0].map((next) =>
      vec3.dot(normal, vec3.cross([0, 0, 0], toCorners[next], toCorners[(next + 1) % 3])),
    );
    const total = areas[0] + areas[1] + areas[2];
    const [u, v] = [0, 1].map(
      (axis) =>
        areas.reduce((sum, area, corner) => sum + area * uvs[2 * indices[3 * triangle + corner] + axis], 0) /
        total,
    );
    return Number.isFinite(u + v) ? view.pixelFromUv(u, v) : undefined;
  });
}

/** A light line on a dark one, which shows on any color. */
export function Outline({ pixels, faint }: { pixels: Pixel[]; faint?: boolean }): ReactNode {
  const points = pixels.flatMap((pixel) => pixel?.map((at) => at.toFixed(1)) ?? []).join(' ');
  return (
    <g opacity={faint ? 0.45 : 1}>
      <polygon points={points} className="shadow" />
      <polygon points={points} />
    </g>
  );
}

function ringOf(space: StrokeSpace, point: SurfacePoint, radius: number): Pixel[] {
  const { surface, view, wraps } = space;
  if (wraps) {
    const [width, height] = flatten([1, 1, 0], selectedMaterial());
    const [x, y] = point.position;
    const around = circle({ position: [0, 0, 0], normal: point.normal }, radius);
    return pixelsOf(
      space,
      around.map(([right, up]) => ({ ...point, position: [x + right / width, y + up / height, 0] })),
    );
  }
  if (isSpatial(view)) return ringInSpace(surface, view, point, radius);
  const normal = triangleNormal(cornersOf(surface, point.triangle));
  return inLayout(surface, view, point.triangle, circle({ ...point, normal }, radius));
}

function Cross({ pixel }: { pixel: Pixel }): ReactNode {
  if (!pixel) return null;
  const d = `M${pixel[0] - CROSS} ${pixel[1]}h${2 * CROSS}m${-CROSS} ${-CROSS}v${2 * CROSS}`;
  return (
    <g aria-label="Clone source">
      <path className="shadow" d={d} />
      <path d={d} />
    </g>
  );
}

/** Where the clone tool reads for the brush's place, or its source while it has no offset. */
function CloneMark({ space }: { space: StrokeSpace }): ReactNode {
  const { point, isStroking } = useCursor();
  const { cloning, aligned } = usePaint();
  if (!cloning) return null;
  const { from, to } = cloning;
  if (!point || !to || !(aligned || isStroking)) return <Cross pixel={pixelsOf(space, [from])[0]} />;
  const motion = sourceFromBrush({ from, to });
  const position = transformed(motion, point.position);
  const normal = vec3.subtract(
    [0, 0, 0],
    transformed(motion, point.normal),
    transformed(motion, [0, 0, 0]),
  ) as Vector3;
  return <Cross pixel={pixelsOf(space, [{ position, normal }])[0]} />;
}

function BrushRings({ space, point }: { space: StrokeSpace; point: SurfacePoint }): ReactNode {
  const brush = usePaint((paint) => paint.brush);
  const { size, hardness, file, tip, angle, follow } = brush;
  const isRound = !file && tip === 'round';
  const copies = isSpatial(space.view) || space.wraps ? symmetriesOf(brush).slice(1, MAX_COPIES) : [];
  const [inner, outer] = [0.35, 0.5].map((share) => ringOf(space, point, share * size));
  // A ring begins at the right of an unturned tip.
  const top = (Math.round((SEGMENTS * radians(angle + 90)) / (2 * Math.PI)) + SEGMENTS) % SEGMENTS;
  return (
    <>
      <Outline pixels={outer} />
      {isRound && hardness > 0.05 && hardness < 0.95 && (
        <Outline faint pixels={ringOf(space, point, (hardness * size) / 2)} />
      )}
      {!isRound && !follow && <Outline pixels={[inner[top], outer[top]]} />}
      {copies.map((copy, index) => (
        <Outline
          key={index}
          faint
          pixels={ringOf(
            space,
            {
              ...point,
              position: transformed(copy, point.position),
              normal: transformed(copy, point.normal),
            },
            size / 2,
          )}
        />
      ))}
    </>
  );
}

/** The brush's edge and its hard core, or the triangle that a fill would begin with. */
export function Cursor({ view }: { view: PaintView }): ReactNode {
  const { point, string } = useCursor();
  const { surface } = useSurface();
  const { tool, brush } = usePaint();
  if (!surface || tool === 'none' || tool === 'picker' || tool === 'path') return null;
  const space = { surface, view, wraps: brush.wrap };
  function triangleAt({ triangle }: SurfacePoint): Pixel[] {
    const corners = cornersOf(space.surface, triangle);
    return isSpatial(view)
      ? corners.map((corner) => view.pixelFromPoint(frameToShown(space.surface, triangle, corner)))
      : inLayout(space.surface, view, triangle, corners);
  }
  if (!point && tool !== 'clone') return null;
  return (
    <svg className="paint-lines" data-cursor>
      {point &&
        (tool === 'fill' ? <Outline pixels={triangleAt(point)} /> : <BrushRings {...{ space, point }} />)}
      {string && isSpatial(string.view) === isSpatial(view) && <Outline faint pixels={string.pixels} />}
      {tool === 'clone' && <CloneMark space={space} />}
    </svg>
  );
}

import { vec3 } from 'gl-matrix';
import type { ReactNode } from 'react';
import type { Vector3 } from '@shared/mesh/mesh';
import { axesOn, cornersOf, frameToShown, mirrored, triangleNormal } from '@shared/paint/mesh-frame';
import { pickNear, type SurfacePoint } from '@shared/paint/picking';
import { withTracer } from '@shared/rays/tracer';
import type { TexturePlacement } from '../texture-view/placement';
import type { ViewGeometry } from '../viewport/view-geometry';
import { usePaint } from './paint-store';
import { useCursor } from './pointer-tool';
import { isSpatial, useSurface, type PaintableMesh, type PaintView } from './surface';

type Pixel = [number, number] | undefined;
type CursorPosition = Pick<SurfacePoint, 'position' | 'normal'>;

const SEGMENTS = 48;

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

/** The brush's edge and its hard core, or the triangle that a fill would begin with. */
export function Cursor({ view }: { view: PaintView }): ReactNode {
  const { point } = useCursor();
  const { surface } = useSurface();
  const { tool, brush } = usePaint();
  if (!point || !surface || tool === 'none' || tool === 'picker') return null;
  const { triangle, position, normal } = point;
  const corners = cornersOf(surface, triangle);
  const ring = (radius: number): Pixel[] =>
    isSpatial(view)
      ? ringInSpace(surface, view, point, radius)
      : inLayout(surface, view, triangle, circle({ position, normal: triangleNormal(corners) }, radius));
  const { mirror, size, hardness, file } = brush;
  const image = mirror !== 'none' && {
    triangle,
    position: mirrored(position, mirror),
    normal: mirrored(normal, mirror),
  };
  return (
    <svg className="paint-lines" data-cursor>
      {tool === 'fill' ? (
        <Outline
          pixels={
            isSpatial(view)
              ? corners.map((corner) => view.pixelFromPoint(frameToShown(surface, triangle, corner)))
              : inLayout(surface, view, triangle, corners)
          }
        />
      ) : (
        <>
          <Outline pixels={ring(size / 2)} />
          {!file && hardness > 0.05 && hardness < 0.95 && (
            <Outline faint pixels={ring((hardness * size) / 2)} />
          )}
          {image && isSpatial(view) && <Outline faint pixels={ringInSpace(surface, view, image, size / 2)} />}
        </>
      )}
    </svg>
  );
}

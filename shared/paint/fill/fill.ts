// A fill is a path too. A point with pressure is a seed, in the middle of a triangle, and the rest are an outline.
import { vec3 } from 'gl-matrix';
import type { Context } from '../../jobs/context';
import { toShared } from '../../jobs/shared-memory';
import { partOfTriangle, triangleCount, type Mesh, type Vector3 } from '../../mesh/mesh';
import { piecesOf } from '../../mesh/pieces';
import { withTracer } from '../../rays/tracer';
import { cornersOf, triangleNormal, vertexInFrame, type FramedMesh } from '../mesh-frame';
import type { FillRegion } from '../paint';
import { decodePath, encodePath, type PathPoint } from '../path';
import { rayTreeOf, triangleNear } from '../picking';
import { outlineOf, pointAt, within, type Outline } from './outline';
import { flood, islandsOf } from './topology';

const BARE: Omit<PathPoint, 'position'> = { normal: [0, 0, 0], facing: [0, 0, 0], pressure: 0, lifted: true };

export function seedOn(surface: FramedMesh, triangle: number): PathPoint {
  const corners = cornersOf(surface, triangle);
  const sum = corners.reduce((total, corner) => vec3.add(total, total, corner) as Vector3, [0, 0, 0]);
  return {
    ...BARE,
    position: vec3.scale(sum, sum, 1 / 3) as Vector3,
    normal: triangleNormal(corners),
    pressure: 1,
  };
}

function islandPoints(surface: FramedMesh, triangles: readonly number[]): PathPoint[] {
  const region = islandsOf(surface.mesh, triangles);
  const outline = outlineOf(surface, region);
  const crosses = within(surface, outline) ?? (() => false);
  const points: PathPoint[] = [];
  // Where a third triangle shares an edge, the outline may cut an island, and each piece needs a seed.
  const reached = new Uint8Array(region.length);
  for (const triangle of [...triangles, ...flagged(region)]) {
    if (reached[triangle]) continue;
    flood(surface.mesh, [triangle], crosses, reached);
    points.push(seedOn(surface, triangle));
  }
  for (const chain of outline) {
    chain.forEach((point, index) =>
      points.push({ ...BARE, position: vertexInFrame(surface, point), lifted: index === 0 }),
    );
  }
  return points;
}

/** The stroke that fills the regions which hold these triangles. */
export function encodeFill(surface: FramedMesh, region: FillRegion, triangles: readonly number[]): string {
  if (region === 'island') return encodePath(islandPoints(surface, triangles));
  const { mesh } = surface;
  const keyOf = (triangle: number): string | number =>
    region === 'object'
      ? objectOf(mesh, triangle)
      : region === 'piece'
        ? piecesOf(mesh).pieceOfTriangle[triangle]
        : triangle;
  const distinct = new Map(triangles.map((triangle) => [keyOf(triangle), triangle]));
  return encodePath([...distinct.values()].map((triangle) => seedOn(surface, triangle)));
}

function objectOf(mesh: Mesh, triangle: number): string {
  return mesh.parts[partOfTriangle(mesh, triangle)].object;
}

function objectsOf(mesh: Mesh, seeds: readonly number[]): Uint8Array {
  const names = new Set(seeds.map((seed) => objectOf(mesh, seed)));
  const region = new Uint8Array(triangleCount(mesh));
  for (const part of mesh.parts) {
    if (names.has(part.object)) region.fill(1, part.firstTriangle, part.firstTriangle + part.triangleCount);
  }
  return region;
}

function piecesAt(mesh: Mesh, seeds: readonly number[]): Uint8Array {
  const { pieceOfTriangle } = piecesOf(mesh);
  const pieces = new Set(seeds.map((seed) => pieceOfTriangle[seed]));
  return Uint8Array.from(pieceOfTriangle, (piece) => Number(pieces.has(piece)));
}

/** If the mesh no longer has the outline's edges, its present islands stand in. */
function outlined(surface: FramedMesh, seeds: readonly number[], points: PathPoint[]): Uint8Array {
  const outline: Outline = [];
  for (const { position, lifted } of points.filter(({ pressure }) => pressure === 0)) {
    if (lifted || outline.length === 0) outline.push([]);
    outline[outline.length - 1].push(pointAt(surface, position));
  }
  const crosses = within(surface, outline);
  return crosses ? flood(surface.mesh, seeds, crosses) : islandsOf(surface.mesh, seeds);
}

function flagged(region: Uint8Array): number[] {
  const triangles: number[] = [];
  for (let at = region.indexOf(1); at >= 0; at = region.indexOf(1, at + 1)) triangles.push(at);
  return triangles;
}

/** In rising order. */
export async function filledTriangles(
  context: Context,
  surface: FramedMesh,
  region: FillRegion,
  path: string,
): Promise<Uint32Array> {
  const points = decodePath(path);
  const seeds = withTracer(await rayTreeOf(context, surface.mesh), (tracer) =>
    points.flatMap((point) => (point.pressure > 0 ? (triangleNear(tracer, surface, point) ?? []) : [])),
  );
  if (region === 'triangle') return Uint32Array.from(new Set(seeds)).sort();
  const flags =
    region === 'island'
      ? outlined(surface, seeds, points)
      : (region === 'object' ? objectsOf : piecesAt)(surface.mesh, seeds);
  return toShared(Uint32Array.from(flagged(flags)));
}

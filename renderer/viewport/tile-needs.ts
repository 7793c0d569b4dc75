// Finds how much detail the camera needs of each UDIM tile, with a grid of rays.
import { vec3 } from 'gl-matrix';
import { tileAt } from '@shared/files/tile-names';
import { tileMaterialId } from '@shared/layers/stack/tile-material';
import type { Mesh, Vector3 } from '@shared/mesh/mesh';
import { latestWins } from '../preview/latest-wins';
import { setTileNeeds, type TileNeeds } from '../preview/tile-detail';
import { currentProject, useDocument } from '../store/document';
import { usePreview } from '../store/preview';
import { watch } from '../store/watch';
import { useHiddenParts } from './hidden-parts';
import { hitsAlong, preparePicking, type SurfaceHit } from './picking';
import { useStaging } from './staging';
import type { ViewGeometry } from './view-geometry';

/** Along each side of the view. */
const RAYS = 48;
/** The camera has to rest this long. */
const REST_MS = 150;
/** The share of a tile's visible surface that is to be sharp. The rest may be a sliver with stretched UVs. */
const SHARP_SHARE = 0.9;

/** The length on the surface that one unit of UV spans. */
function lengthPerUv({ indices, positions, uvs }: Mesh, triangle: number): number {
  const corners = [...indices.subarray(3 * triangle, 3 * triangle + 3)];
  const [a, b, c] = corners.map((vertex) => positions.subarray(3 * vertex, 3 * vertex + 3));
  const [p, q, r] = corners.map((vertex) => uvs?.subarray(2 * vertex, 2 * vertex + 2) ?? [0, 0]);
  const normal = vec3.cross([0, 0, 0], vec3.sub([0, 0, 0], b, a), vec3.sub([0, 0, 0], c, a));
  return Math.sqrt(
    vec3.length(normal) / Math.abs((q[0] - p[0]) * (r[1] - p[1]) - (r[0] - p[0]) * (q[1] - p[1])),
  );
}

/** The device pixels that a tile would span, if all of it were seen from the front as this point is. */
function spanAt(mesh: Mesh, view: ViewGeometry, { point, triangle }: SurfaceHit): number {
  const aside = vec3.scaleAndAdd([0, 0, 0], point, view.camera.right, lengthPerUv(mesh, triangle)) as Vector3;
  const [from, to] = [point, aside].map(view.pixelFromPoint);
  return from && to ? devicePixelRatio * Math.abs(to[0] - from[0]) : NaN;
}

function needsIn(mesh: Mesh, view: ViewGeometry): TileNeeds {
  const rays = Array.from({ length: RAYS ** 2 }, (_, at) =>
    view.rayFromPixel(
      (((at % RAYS) + 0.5) / RAYS) * view.width,
      ((Math.floor(at / RAYS) + 0.5) / RAYS) * view.height,
    ),
  );
  const spans = new Map<string, number[]>();
  for (const hit of hitsAlong(rays)) {
    const tile = hit?.material.udim && tileAt(Math.floor(hit.uv[0]), Math.floor(hit.uv[1]));
    const span = tile ? spanAt(mesh, view, hit) : NaN;
    if (!tile || !Number.isFinite(span)) continue;
    const id = tileMaterialId(hit.material.id, tile);
    if (!spans.get(id)?.push(span)) spans.set(id, [span]);
  }
  return Object.fromEntries(
    [...spans].map(([id, all]) => [
      id,
      Math.round(all.sort((a, b) => a - b)[Math.floor(SHARP_SHARE * all.length)]),
    ]),
  );
}

/** Returns a function to call when the view is resized, and one that stops it. */
export function keepTileNeeds(
  currentView: () => ViewGeometry | undefined,
): [resized: () => void, stop: () => void] {
  const hasTiles = (): boolean => Object.keys(usePreview.getState().layout).length > 0;
  const ask = latestWins(async (superseded) => {
    if (hasTiles() && currentView())
      await Promise.all([preparePicking(), new Promise((wake) => setTimeout(wake, REST_MS))]);
    const [{ mesh }, view] = [usePreview.getState(), currentView()];
    if (!superseded.aborted) setTileNeeds('3d', mesh && view && hasTiles() ? needsIn(mesh, view) : {});
  });
  function inputs(): unknown[] {
    const { mesh, layout } = usePreview.getState();
    return hasTiles()
      ? [mesh, layout, useStaging.getState().staged, currentProject().scene.camera, useHiddenParts.getState()]
      : [];
  }
  return [ask, watch([useDocument, usePreview, useStaging, useHiddenParts], inputs, ask)];
}

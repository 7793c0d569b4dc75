import { showingPaintedMap } from '@shared/bake-workflow/painted-maps';
import { loadImage } from '@shared/formats/images/load-image';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import type { Size } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { slotsOfMaterial } from '@shared/layers/stack/material-slots';
import { withoutHelperObjects } from '@shared/mesh/helper-objects';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { encodeFill } from '@shared/paint/fill/fill';
import { loadFramedMesh } from '@shared/paint/frame/rest-pose';
import type { FramedMesh } from '@shared/paint/mesh-frame';
import type { FillRegion, Style } from '@shared/paint/paint';
import { buildLayoutTree, rayTreeOf } from '@shared/paint/picking';
import { strokeMayReach } from '@shared/paint/reach';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { paintAt, type StrokeDestination } from '@shared/project/place-stroke';
import type { Project } from '@shared/project/project';
import { loadSplitProject, splitTiles } from '@shared/project/split-tiles';
import type { RayTree } from '@shared/rays/layout';
import { latestStroke, setLatestStroke } from '../latest-stroke';
import { channels, type ChannelsById, type ChannelsRequest } from './preview';

export function beginStroke(
  _: Context,
  { request, place, style }: { request: ChannelsRequest; place: StrokeDestination; style: Style },
): void {
  const { pass } = paintAt(request.project, place, style, '');
  const project = place.kind === 'bake' ? showingPaintedMap(request.project, place.map) : request.project;
  setLatestStroke({
    request: { ...request, project: splitTiles(project, request.layout), dragging: true },
    pass,
    style,
    touched: new Set(),
  });
}

/**
 * Gives the material's channels with the stroke as it is now, or those of each UDIM tile that it has reached. An empty
 * first path prepares the request's own tile.
 */
export async function showStroke(context: Context, path: string): Promise<ChannelsById> {
  const { request, pass, style, touched } = latestStroke();
  pass?.strokes.splice(-1, 1, path);
  const { tiles = [] } = request;
  for (const { materialId, box } of tiles)
    if (!touched.has(materialId) && strokeMayReach(style, path, box)) touched.add(materialId);
  const isWhole = tiles.length === 0 || (path === '' && touched.size === 0);
  const shown: ChannelsById = new Map();
  for (const { materialId, size } of isWhole
    ? [request]
    : tiles.filter((tile) => touched.has(tile.materialId)))
    shown.set(materialId, await channels(context, { ...request, materialId, size }));
  return shown;
}

export async function fill(
  context: Context,
  {
    source,
    frame,
    region,
    triangles,
  }: { source: MeshSource; frame: Project['frame']; region: FillRegion; triangles: number[] },
): Promise<string> {
  return encodeFill(await loadFramedMesh(context, source, frame), region, triangles);
}

interface Subject {
  project: Project;
  materialId: string;
}

/** What the page picks the surface with, in 3D and in the UV layout. */
export async function trees(
  context: Context,
  { project, materialId }: Subject,
): Promise<FramedMesh & { spatial: RayTree; atRest: RayTree; layout: RayTree }> {
  const surface = await loadFramedMesh(context, project.mesh, project.frame);
  const mesh = withoutHelperObjects(await loadMesh(context, project.mesh));
  const layout = await buildLayoutTree(context, mesh, slotsOfMaterial(project, mesh.slots, materialId));
  return {
    ...surface,
    spatial: await rayTreeOf(context, mesh),
    atRest: await rayTreeOf(context, withoutHelperObjects(surface.mesh)),
    layout,
  };
}

const PICKED_MASK_SIDE = 512;

/** A layer's mask, as a gray diffuse channel. */
export async function mask(
  context: Context,
  { project, materialId, layerId }: Subject & { layerId?: string },
): ReturnType<typeof evaluateMaterial> {
  const options = { size: PICKED_MASK_SIDE, solo: layerId, soloMask: true, lenient: true };
  return evaluateMaterial(
    context,
    materialOnMesh(await loadSplitProject(context, project), materialId),
    options,
  );
}

export async function imageSize(context: Context, file: string): Promise<Size> {
  const { width, height } = await loadImage(context, file);
  return { width, height };
}

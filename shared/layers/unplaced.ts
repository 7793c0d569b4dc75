import isEqual from 'fast-deep-equal/es6';
import type { Context } from '../jobs/context';
import { loadFramedMesh, loadFrameFit } from '../paint/frame/rest-pose';
import type { FramedMesh } from '../paint/mesh-frame';
import type { StrokeGroup } from '../paint/paint';
import { decodePath, type PathPoint } from '../paint/path';
import { pickNear, rayTreeOf } from '../paint/picking';
import { withTracer, type Tracer } from '../rays/tracer';
import type { Layer } from './stack/layer';
import { walkLayers } from './stack/layer-tree';
import type { MaterialOnMesh } from './stack/material-on-mesh';
import { projectorAxes } from './stack/projection';

/** In mesh sizes: how far a fill looks for its triangles. */
const FILL_REACH = 0.01;

function strokeGroupsOf(layer: Layer): StrokeGroup[] {
  const holders = [...(layer.kind === 'fill' ? [layer] : []), ...(layer.mask?.layers ?? [])];
  // Strokes that wrap lie on the texture.
  return holders.flatMap(({ paint }) => paint ?? []).filter(({ brush, fill }) => fill || !brush.wrap);
}

/** The layers that hold strokes or are decals, and so belong to one place on the mesh. */
export function placedLayersOf(layers: Layer[]): Layer[] {
  return [...walkLayers(layers)]
    .map(({ layer }) => layer)
    .filter((layer) => layer.projection.mode === 'decal' || strokeGroupsOf(layer).length > 0);
}

/** What the layer has lost, in words. */
function lossesOf(tracer: Tracer, surface: FramedMesh, layer: Layer): string[] {
  const isOff = (point: Pick<PathPoint, 'position' | 'normal'>, reach: number): boolean =>
    !pickNear(tracer, surface, point, reach);
  const strokes = strokeGroupsOf(layer).flatMap(({ strokes, fill, brush }) =>
    strokes.filter((path) => {
      const points = decodePath(path).filter(({ pressure }) => !fill || pressure > 0);
      return (
        points.filter((point) => isOff(point, fill ? FILL_REACH : brush.size / 2)).length > points.length / 2
      );
    }),
  );
  const { mode, center, angles, depth } = layer.projection;
  const isDecalOff = mode === 'decal' && isOff({ position: center, normal: projectorAxes(angles)[2] }, depth);
  return [
    ...(isDecalOff ? [`the decal "${layer.name}"`] : []),
    ...(strokes.length > 0
      ? [`${strokes.length} ${strokes.length === 1 ? 'stroke' : 'strokes'} of "${layer.name}"`]
      : []),
  ];
}

/** Warns of the strokes and decals that have no surface under them any more. */
export async function warnOfUnplaced(
  context: Context,
  { material, mesh, frame }: MaterialOnMesh,
): Promise<void> {
  const layers = placedLayersOf(material.layers);
  if (layers.length === 0) return;
  const surface = await loadFramedMesh(context, mesh, frame);
  const losses = withTracer(await rayTreeOf(context, surface.mesh), (tracer) =>
    layers.flatMap((layer) => lossesOf(tracer, surface, layer)),
  );
  if (losses.length === 0) return;
  const message = `The mesh has changed, and has no surface left under ${losses.join(', ')}. Nothing was deleted: restore the surface, or place the work again.`;
  context.warn({ code: 'unplaced-work', message, material: material.name });
}

/** The same, but only where the mesh file has changed since the project's frame last took note of it. */
export async function warnIfMeshChanged(context: Context, subject: MaterialOnMesh): Promise<void> {
  const { material, mesh, frame } = subject;
  if (!frame || mesh.kind !== 'file' || placedLayersOf(material.layers).length === 0) return;
  const fit = await loadFrameFit(context, mesh, frame);
  if (!isEqual(fit.frame, frame)) await warnOfUnplaced(context, subject);
}

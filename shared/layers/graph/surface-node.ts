import { bandsOfRows } from '../../image/bands';
import { areaOf } from '../../image/image';
import { markNearest } from '../../image/pad';
import { runTask, runTasks, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import type { SurfaceMap } from '../blocks/surface';
import type { SourcePlacement } from '../blocks/views';
import type { ProjectionChain } from '../stack/projection';
import { placedOnTile } from '../stack/tile-material';
import { mapSurfaceTask } from './map-surface.task';
import { measureStretchTask } from './measure-stretch.task';
import { createNode, type Node } from './node';
import { poolFor } from './run-blocks';
import { loadLayout, withInput, type Scope } from './scope';

/** Each band looks at all triangles. */
const MOST_BANDS = 4;
const LEAST_ROWS = 256;

async function loadSurfaceMap(given: Context, scope: Scope): Promise<SurfaceMap> {
  const context = { ...given, pool: poolFor(given, scope) };
  const { size, uvSet } = scope;
  const { surface, slots, key } = await loadLayout(context, scope);
  const { mesh, center } = surface;
  const scale = 1 / surface.side;
  return context.cache.obtain(`surface:${key}`, async () => {
    const codes = allocateShared(Int32Array, areaOf(size));
    const coverage = allocateShared(Uint8Array, areaOf(size));
    const rows = Math.max(Math.ceil(size.height / Math.min(context.pool.threads, MOST_BANDS)), LEAST_ROWS);
    const bands = bandsOfRows(size.height, rows).map((band) => ({
      mesh,
      size,
      uvSet,
      slots,
      codes,
      coverage,
      ...band,
    }));
    const [, stretch] = await Promise.all([
      runTasks(context, mapSurfaceTask, bands),
      runTask(context, measureStretchTask, { mesh, uvSet, slots, scale }),
    ]);
    const map = { ...stretch, codes, mesh, center, scale };
    if (!coverage.includes(1)) return map;
    await markNearest(context, size, codes, coverage);
    return { ...map, uvs: (uvSet === 1 && mesh.uvs2) || mesh.uvs };
  });
}

export function withSurfaceMap(scope: Scope, use: (map: SurfaceMap) => Node | undefined): Node | undefined {
  const { mesh, material, size, uvSet } = scope;
  const name = JSON.stringify(['surface', mesh, material.id, material.slot, uvSet, size]);
  return withInput(scope, { name, load: (context) => loadSurfaceMap(context, scope) }, use);
}

/** About how many repeats of a source one mesh size spans. */
function densityOf({ projector }: ProjectionChain): number {
  if (projector?.mode === 'decal') return 1 / Math.min(...projector.size);
  return projector?.mode === 'spherical' ? 2 / Math.PI : 1;
}

/** Makes a node that reads a source through a placement. Its inputs begin with the surface, if it needs that. */
export function placedNode(
  scope: Scope,
  chain: ProjectionChain,
  reads: 'image' | 'pattern' | 'solid',
  create: (inputs: Node[], placed: SourcePlacement) => Node | undefined,
): Node | undefined {
  const { size, coordinates } = scope;
  if (coordinates) return create([coordinates.node], { placement: chain, texel: coordinates.texel });
  const placement = placedOnTile(chain, scope.material);
  if (!placement.projector && reads !== 'solid') {
    return create([], { placement, texel: 1 / Math.min(size.width, size.height) });
  }
  return withSurfaceMap(scope, (map) => {
    const density = reads === 'solid' ? 1 : densityOf(placement);
    const texel = (density * map.stretch) / Math.sqrt(size.width * size.height);
    return create([createNode('surface', [], { map, frame: reads === 'image' })], { placement, texel });
  });
}

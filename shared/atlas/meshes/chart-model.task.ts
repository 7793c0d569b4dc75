import { defineTask } from '../../jobs/task';
import { boundsOf, triangleCount, type Mesh, type TriangleOrigins } from '../../mesh/mesh';
import { withTangents } from '../../mesh/tangents';
import { VeneerError } from '../../problems/problem';
import type { AtlasSettings } from '../../project/settings/atlas-settings';
import { chartsOf, type MaterialCharts } from './charts';
import { countCuts, splitTiles, type Periods, type TilingMesh } from './split-tiles';

interface ChartingInput {
  file: string;
  mesh: Mesh;
  materials: { slots: number[]; periods: Periods; isSwatch: boolean; tiles: boolean }[];
  tiling: AtlasSettings['tiling'];
}

export interface ChartedModel {
  mesh: TilingMesh;
  /** Set if triangles may have been cut. */
  origins?: TriangleOrigins;
  materials: (MaterialCharts & { tiling?: 'split' | 'rebake' })[];
}

const UNCUT: Periods = [Infinity, Infinity];

/** Automatic splitting may add this many triangles, plus four per original triangle. */
const FEW_CUTS = 20_000;
const MAX_CUTS = 2_000_000;

/** A mesh without UVs shows one color. A slanted projection still gives its faces the area that tangents need. */
function withAnyUvs(mesh: Mesh): TilingMesh {
  if (mesh.uvs) return withTangents(mesh) as TilingMesh;
  const { positions } = mesh;
  const { min, max } = boundsOf(mesh);
  const span = 2 * Math.max(...max.map((value, axis) => value - min[axis])) || 1;
  const uvs = new Float32Array((2 * positions.length) / 3).map((_, at) => {
    const [vertex, axis] = [3 * (at >> 1), at & 1];
    return (
      (positions[vertex + axis] - min[axis] + (0.38 + 0.24 * axis) * (positions[vertex + 2] - min[2])) / span
    );
  });
  return withTangents({ ...mesh, uvs, tangents: undefined }) as TilingMesh;
}

/** Deals with UVs that leave the unit square, and finds the charts of each material. */
export const chartModelTask = defineTask(
  'chart-model',
  ({ file, materials, tiling, ...given }: ChartingInput): ChartedModel => {
    const whole = withAnyUvs(given.mesh);
    const plans = materials.map(({ slots, periods, isSwatch, tiles }) => {
      const cuts = isSwatch ? 0 : countCuts(whole, slots, periods);
      if (tiles && tiling === 'split' && cuts > MAX_CUTS) {
        throw new VeneerError(
          'too-large',
          `Cannot split ${file}: its UVs repeat so often that it would gain ${cuts} triangles; re-bake them.`,
        );
      }
      const splits =
        tiles && (tiling === 'split' || (tiling === 'auto' && cuts <= FEW_CUTS + 4 * triangleCount(whole)));
      // With no cut, islands that lie whole tiles away only move back onto the texels that they share.
      if (isSwatch || cuts === 0) return { periods: isSwatch ? UNCUT : periods };
      return splits
        ? { periods, tiling: 'split' as const }
        : { periods: UNCUT, tiling: tiles ? ('rebake' as const) : undefined };
    });
    const periodsOfSlot = whole.slots.map(
      (_, slot) => plans[materials.findIndex(({ slots }) => slots.includes(slot))]?.periods ?? UNCUT,
    );
    const { mesh, origins } = whole.uvs.every((value) => value >= 0 && value <= 1)
      ? { mesh: whole, origins: undefined }
      : splitTiles(whole, periodsOfSlot);
    return {
      mesh,
      origins,
      materials: materials.map(({ slots, isSwatch }, index) => ({
        ...chartsOf(mesh, slots, isSwatch),
        tiling: plans[index].tiling,
      })),
    };
  },
);

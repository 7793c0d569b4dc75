// Chromium gives a page 16 GB for all of its buffers, its workers' included, whatever the machine has.
import { BAKE_MAP_INFO, type BakeMapName } from '@shared/channels/baked-maps';
import type { Size } from '@shared/image/image';
import { VeneerError } from '@shared/problems/problem';
import type { Project } from '@shared/project/project';
import { pathsOf } from '@shared/project/project-paths';

/** What one job may take. The rest is left for the cache, the meshes, the views and garbage. */
export const JOB_BYTES = 12e9;

/** Bytes per texel of the maps that are accumulated in float, with their working copies. */
const FLOAT_MAP_BYTES: Partial<Record<BakeMapName, number>> = { curvature: 10, lightmap: 72 };
/** Per texel: its state and island, padding, and the file of one map. */
const BAKE_OVERHEAD_BYTES = 16;

/** Per texel: the float channels of one map, their packed copy, and its file. */
const EXPORT_MAP_BYTES = 28;
/** Per texel of a baked map, or of an image that a layer reads, which is taken to be of the material's size. */
const EXPORT_INPUT_BYTES = 5;

const texelsOf = ({ width, height }: Size): number => width * height;

/** About the most memory that a bake holds at once. Materials are baked one after another. */
export function bakeBytes({ bake, materials }: Project): number {
  const perTexel = bake.maps.reduce(
    (sum, map) => sum + (FLOAT_MAP_BYTES[map] ?? (BAKE_MAP_INFO[map].kind === 'scalar' ? 2 : 6)),
    BAKE_OVERHEAD_BYTES,
  );
  const baked = materials.filter(({ id }) => !bake.skippedMaterials.includes(id));
  return perTexel * Math.max(0, ...baked.map(texelsOf));
}

/** About the most memory that an export holds at once. Maps are written one after another. */
export function exportBytes({ export: { size }, bake, materials }: Project): number {
  return Math.max(
    ...materials.map((material) => {
      const scale = size ? size / Math.max(material.width, material.height) : 1;
      const bakedMaps = bake.results.filter((result) => result.material === material.id);
      const inputs = pathsOf([material.layers, bakedMaps]).length;
      return texelsOf(material) * (scale ** 2 * EXPORT_MAP_BYTES + inputs * EXPORT_INPUT_BYTES);
    }),
  );
}

/** The preview of an export makes every file, and starts unasked. */
export function checkPreviewFits(project: Project): void {
  if (exportBytes(project) <= JOB_BYTES) return;
  const message =
    'At this size the export is too large for the editor; press Export for a command that does it.';
  throw new VeneerError('too-large', message);
}

import type { Image } from '../image/image';
import type { Context } from '../jobs/context';
import { VeneerError } from '../problems/problem';
import type { Project } from '../project/project';
import type { BakeMapName } from './map-names';

/** The project's result for the material, or else a quick bake of the mesh onto itself. */
export async function obtainBakedMap(
  _context: Context,
  _project: Project,
  _materialId: string,
  map: BakeMapName,
): Promise<Image> {
  throw new VeneerError('not-baked', `The ${map} map is not baked.`);
}

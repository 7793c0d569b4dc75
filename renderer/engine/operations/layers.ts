import { flatColorsOf } from '@shared/image-processing/flat-colors';
import type { Context } from '@shared/jobs/context';
import type { Color } from '@shared/math/color';
import { obtainBakedMap } from '@shared/project/baked-maps/baked-map';
import type { Project } from '@shared/project/project';

export async function idColors(
  context: Context,
  { project, materialId }: { project: Project; materialId: string },
): Promise<Color[]> {
  return flatColorsOf(await obtainBakedMap(context, project, materialId, 'id'));
}

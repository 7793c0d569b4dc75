import { obtainBakedMap } from '@shared/bake/baked-map';
import type { Color } from '@shared/image/color';
import type { Context } from '@shared/jobs/context';
import { flatColorsOf } from '@shared/layers/id-colors';
import type { Project } from '@shared/project/project';

export async function idColors(
  context: Context,
  { project, materialId }: { project: Project; materialId: string },
): Promise<Color[]> {
  return flatColorsOf(await obtainBakedMap(context, project, materialId, 'id'));
}

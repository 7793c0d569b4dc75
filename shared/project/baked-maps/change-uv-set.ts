import { BAKE_MAP_INFO } from '../../channels/baked-maps';
import type { BakeResult } from '../../bake/settings/settings';
import { loadMesh } from '../../formats/meshes/load-mesh';
import { encodingOf } from '../../image/content';
import { sharedImage } from '../../image/convert';
import { areaOf, createImage, type Image } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTask, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { slotsOfMaterial } from '../../layers/stack/material-slots';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import type { Project } from '../project';
import { changeUvSetTask } from './change-uv-set.task';

/** A result's image, laid out on the UV set that it was not baked on, as linear floats. */
export async function onOtherUvSet(
  context: Context,
  project: Project,
  result: BakeResult,
  image: Image,
): Promise<Image> {
  const mesh = withoutHelperObjects(await loadMesh(context, project.mesh));
  const { uvs, uvs2 } = mesh;
  if (!uvs || !uvs2) return image;
  const target = createImage(image, image.channels < 3 ? 1 : 3, 32);
  const coverage = allocateShared(Uint8Array, areaOf(image));
  await runTask(context, changeUvSetTask, {
    mesh: { ...mesh, uvs, uvs2 },
    slots: slotsOfMaterial(project, mesh.slots, result.material),
    source: sharedImage(image),
    encoding: encodingOf(BAKE_MAP_INFO[result.map].kind),
    uvSet: result.uvSet === 'first' ? 1 : 0,
    target,
    coverage,
  });
  await padImages(context, [target], coverage, Infinity);
  return target;
}

import { loadImage } from '@shared/formats/images/load-image';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { withBits } from '@shared/image/convert';
import type { Image } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import type { LibraryItem } from '@shared/library/item';
import { thumbnailPath, type LibraryEntry } from '@shared/library/library';
import { renderItem, THUMBNAIL_SIDE } from '@shared/library/preview';
import { ownPath } from '@shared/library/save-item';
import { slotOfTriangle } from '@shared/mesh/mesh';
import { rayTreeOf } from '@shared/paint/picking';
import type { Project } from '@shared/project/project';
import { castRay } from '@shared/rays/cast-ray';
import type { Ray } from '@shared/rays/ray';
import { withTracer } from '@shared/rays/tracer';

export { listLibrary as list } from '@shared/library/library';
export { saveItem as save } from '@shared/library/save-item';

/** An item that came without its picture is rendered. */
export async function thumbnail(context: Context, { path, item }: LibraryEntry): Promise<Image<Uint8Array>> {
  if (!(await context.files.stat(thumbnailPath(path)))) return renderItem(context, item, THUMBNAIL_SIDE);
  return withBits(await loadImage(context, thumbnailPath(path)), 8) as Image<Uint8Array>;
}

export async function isTaken(context: Context, { name }: Pick<LibraryItem, 'name'>): Promise<boolean> {
  return (await context.files.stat(ownPath(context, name))) !== undefined;
}

/** The id of the material that a ray meets first. */
export async function materialUnder(
  context: Context,
  { project, ray }: { project: Project; ray: Ray },
): Promise<string | undefined> {
  const mesh = await loadMesh(context, project.mesh);
  const tree = await rayTreeOf(context, mesh);
  const hit = withTracer(tree, (tracer) => castRay(tracer, ray.origin, ray.direction));
  return hit && materialOfSlot(project, slotOfTriangle(mesh, hit.triangle)).id;
}

import { stemOf } from '@shared/files/path-parts';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { writeGlb } from '@shared/formats/meshes/write/write-glb';
import type { Context } from '@shared/jobs/context';
import { storeAsset } from '@shared/jobs/store-asset';
import type { Mesh } from '@shared/mesh/mesh';
import type { Project } from '@shared/project/project';
import { settleFrame } from '@shared/project/settle-frame';

function isSameGeometry(a: Mesh, b: Mesh): boolean {
  return (['positions', 'normals', 'uvs', 'indices'] as const).every(
    (key) =>
      a[key]?.length === b[key]?.length && (a[key]?.every((value, at) => value === b[key]?.[at]) ?? true),
  );
}

/**
 * The frame for the project's mesh as it is on disk now. Where that differs from `previous`, the version that the page
 * had of the same file, `keptFile` is a copy of that version for undo to return to.
 */
export async function follow(
  context: Context,
  { project, previous }: { project: Project; previous?: Mesh },
): Promise<{ frame: Project['frame']; keptFile?: string }> {
  const { mesh } = project;
  if (!previous || mesh.kind !== 'file' || isSameGeometry(previous, await loadMesh(context, mesh))) {
    return { frame: await settleFrame(context, project) };
  }
  const keptFile = await storeAsset(context, `${stemOf(mesh.file)}-before-reload.glb`, writeGlb(previous));
  return { frame: await settleFrame(context, project, true), keptFile };
}

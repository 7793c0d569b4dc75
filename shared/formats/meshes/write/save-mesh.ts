import { extensionOf } from '../../../files/path-parts';
import type { Context } from '../../../jobs/context';
import type { Mesh } from '../../../mesh/mesh';
import { VeneerError } from '../../../problems/problem';
import { writeGlb } from './write-glb';
import { writeObj } from './write-obj';

/** Geometry and the names of its material slots. The path's extension decides the format. */
export async function saveMesh(context: Context, path: string, mesh: Mesh): Promise<void> {
  const extension = extensionOf(path);
  if (extension !== 'glb' && extension !== 'obj') {
    throw new VeneerError(
      'usage',
      `Cannot write ${path}: meshes are written as GLB or OBJ; end it in .glb or .obj.`,
    );
  }
  await context.files.write(path, extension === 'glb' ? writeGlb(mesh) : writeObj(mesh));
}

import { loadMesh } from '../../formats/meshes/load-mesh';
import { loadGeometry } from '../../formats/meshes/load-model';
import { step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { checkTriangleCount } from '../../mesh/build-mesh';
import { triangleCount, type Mesh } from '../../mesh/mesh';
import { ATTRIBUTE_NAMES, ATTRIBUTE_WIDTHS } from '../../mesh/polygons';
import { inUnitsOf } from '../../mesh/units';
import { cannotRead } from '../../problems/problem';

/**
 * The files of a high-poly as one mesh, in the low-poly's unit where the files declare theirs. Its slots are those
 * of each file in turn, so their names may repeat. Tangents leave the order of the triangles as it is.
 */
export async function loadHighPoly(
  context: Context,
  files: readonly string[],
  low: Mesh | Promise<Mesh>,
  { tangents = false } = {},
): Promise<Mesh> {
  const reading = files.map((file, index) => {
    const share = step(context, index / files.length, (index + 1) / files.length);
    return tangents ? loadMesh(share, { kind: 'file', file }) : loadGeometry(share, file);
  });
  const [reference, ...meshes] = await Promise.all([low, ...reading]);
  const scaled = meshes.map((mesh) => inUnitsOf(mesh, reference));
  try {
    return scaled.length === 1 ? scaled[0] : joinMeshes(scaled);
  } catch (error) {
    throw cannotRead(files.join(' with '), error);
  }
}

function joinMeshes(meshes: Mesh[]): Mesh {
  const triangles = meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0);
  checkTriangleCount(triangles);
  const vertices = meshes.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  const joined = {
    indices: allocateShared(Uint32Array, 3 * triangles),
    parts: [],
    slots: [],
  } as unknown as Mesh;
  for (const name of ATTRIBUTE_NAMES.filter((each) => meshes.some((mesh) => mesh[each]))) {
    joined[name] = allocateShared(Float32Array, ATTRIBUTE_WIDTHS[name] * vertices);
  }
  joined.colors?.fill(1);
  let [firstVertex, firstCorner] = [0, 0];
  for (const mesh of meshes) {
    for (const name of ATTRIBUTE_NAMES) {
      const values = mesh[name] ?? (name === 'uvs2' ? mesh.uvs : undefined);
      if (values) joined[name]?.set(values, ATTRIBUTE_WIDTHS[name] * firstVertex);
    }
    const { indices } = mesh;
    for (let corner = 0; corner < indices.length; corner++)
      joined.indices[firstCorner + corner] = firstVertex + indices[corner];
    for (const part of mesh.parts) {
      const [slot, firstTriangle] = [joined.slots.length + part.slot, firstCorner / 3 + part.firstTriangle];
      joined.parts.push({ ...part, slot, firstTriangle });
    }
    joined.slots = [...joined.slots, ...mesh.slots];
    firstVertex += mesh.positions.length / 3;
    firstCorner += indices.length;
  }
  return joined;
}

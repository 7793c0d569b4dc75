import { encodeText } from '../../files/text';
import { writeGlb } from '../../formats/meshes/write/write-glb';
import { writeObj } from '../../formats/meshes/write/write-obj';
import type { Context } from '../../jobs/context';
import type { Mesh } from '../../mesh/mesh';
import type { Preset } from '../../project/settings/export-preset';
import { stemsOf } from '../output/file-names';
import type { FinishedSurface } from './finished-surface';
import { gltfLibrary } from './gltf';
import { godotMaterial } from './godot';
import { mtlLibrary } from './mtl';

export interface ExportedMesh {
  name: string;
  mesh: Mesh;
  /** For each of its slots, an index into the surfaces. */
  surfaceOfSlot: number[];
}

/** A file that refers to the textures, and so is made after them. */
interface Document {
  path: string;
  make(context: Context): Promise<Uint8Array>;
}

export function documentsOf(
  preset: Preset,
  project: string,
  meshes: ExportedMesh[],
  surfaces: FinishedSurface[],
): Document[] {
  const stems = stemsOf(
    meshes.map(({ name }) => name),
    preset,
  );
  if (preset.material === 'obj') {
    const name = `${project}.mtl`;
    const objs = meshes.map(({ mesh, surfaceOfSlot }, index): Document => {
      const materialOfSlot = surfaceOfSlot.map((at) => surfaces[at].stem);
      return { path: `${stems[index]}.obj`, make: async () => writeObj(mesh, { name, materialOfSlot }) };
    });
    return [
      ...objs,
      { path: name, make: async (context) => encodeText(await mtlLibrary(context, surfaces)) },
    ];
  }
  const glbs = meshes.map((mesh, index): Document => ({
    path: `${stems[index]}.glb`,
    make: (context) => glbOf(context, preset, mesh, surfaces),
  }));
  const materials = (preset.material === 'godot' ? surfaces : []).map((each): Document => ({
    path: `${each.stem}.tres`,
    make: async (context) => encodeText(await godotMaterial(context, each)),
  }));
  return [...glbs, ...materials];
}

async function glbOf(
  context: Context,
  { material }: Preset,
  { mesh, surfaceOfSlot }: ExportedMesh,
  surfaces: FinishedSurface[],
): Promise<Uint8Array> {
  // glTF multiplies by any vertex colors that it finds.
  const shown = surfaces.some(({ surface }) => surface.shading.vertexColors)
    ? mesh
    : { ...mesh, colors: undefined };
  if (material !== 'gltf') return writeGlb(shown);
  return writeGlb(shown, { ...(await gltfLibrary(context, surfaces)), materialOfSlot: surfaceOfSlot });
}

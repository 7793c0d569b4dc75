import { encodeText } from '../../files/text';
import { plainLibrary, type GlbLibrary } from '../../formats/meshes/write/glb-library';
import { writeObj } from '../../formats/meshes/write/write-obj';
import type { Context } from '../../jobs/context';
import type { Mesh } from '../../mesh/mesh';
import type { Preset } from '../../project/settings/export-preset';
import { stemsOf } from '../output/file-names';
import type { FinishedMaterial } from './finished-material';
import { gltfLibrary } from './gltf';
import { godotMaterial } from './godot';
import { mtlLibrary } from './mtl';

export interface ExportedMesh {
  name: string;
  mesh: Mesh;
  /** For each of its slots, an index into the materials. */
  materialOfSlot: number[];
  /** The mesh, or the scene that it comes from, with these materials. */
  toGlb(context: Context, library: GlbLibrary): Promise<Uint8Array>;
}

/** A file that refers to the textures, and so is made after them. */
interface Document {
  path: string;
  /** `folder` is where the export goes. A preview has none. */
  make(context: Context, folder?: string): Promise<Uint8Array>;
}

export function documentsOf(
  preset: Preset,
  project: string,
  meshes: ExportedMesh[],
  materials: FinishedMaterial[],
): Document[] {
  const stems = stemsOf(
    meshes.map(({ name }) => name),
    preset,
  );
  if (preset.material === 'obj') {
    const name = `${project}.mtl`;
    const objs = meshes.map(({ mesh, materialOfSlot }, index): Document => {
      const names = materialOfSlot.map((at) => materials[at].stem);
      return {
        path: `${stems[index]}.obj`,
        make: async () => writeObj(mesh, { name, materialOfSlot: names }),
      };
    });
    return [
      ...objs,
      { path: name, make: async (context) => encodeText(await mtlLibrary(context, materials)) },
    ];
  }
  const glbs = meshes.map(({ mesh, materialOfSlot, toGlb }, index): Document => ({
    path: `${stems[index]}.glb`,
    make: async (context) =>
      toGlb(
        context,
        preset.material === 'gltf'
          ? { ...(await gltfLibrary(context, materials)), materialOfSlot }
          : plainLibrary(mesh.slots),
      ),
  }));
  const resources = (preset.material === 'godot' ? materials : []).map((each): Document => ({
    path: `${each.stem}.tres`,
    make: async (context) => encodeText(await godotMaterial(context, each)),
  }));
  return [...glbs, ...resources];
}

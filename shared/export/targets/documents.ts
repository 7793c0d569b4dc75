import { encodeText } from '../../files/text';
import { plainLibrary, type GlbLibrary } from '../../formats/meshes/write/glb-library';
import { writeObj } from '../../formats/meshes/write/write-obj';
import type { Context } from '../../jobs/context';
import type { Mesh } from '../../mesh/mesh';
import { VeneerError } from '../../problems/problem';
import type { Preset } from '../../project/settings/export-preset';
import { TARGETS } from '../../project/settings/export-targets';
import { stemsOf } from '../output/file-names';
import type { Document, FinishedMaterial } from './finished-material';
import { gltfLibrary } from './gltf';
import { godotMaterial } from './godot';
import { materialXDocuments } from './materialx';
import { mtlLibrary } from './mtl';
import { unityDocuments } from './unity';
import { unrealScript } from './unreal';

export interface ExportedMesh {
  name: string;
  mesh: Mesh;
  /** For each of its slots, an index into the materials. */
  materialOfSlot: number[];
  /** The mesh, or the scene that it comes from, with these materials. */
  toGlb(context: Context, library: GlbLibrary): Promise<Uint8Array>;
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
  if (preset.material === 'gltf') checkFitsGlb(materials);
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
  return [...glbs, ...materialFilesOf(preset, project, materials)];
}

function checkFitsGlb(materials: FinishedMaterial[]): void {
  const formats: readonly string[] = TARGETS.gltf.formats;
  const foreign = materials.flatMap(({ maps }) => maps).find(({ format }) => !formats.includes(format));
  if (!foreign) return;
  const message = `A GLB cannot hold .${foreign.format} textures; choose png, jpg, webp or ktx2.`;
  throw new VeneerError('usage', message);
}

/** Those that hold no mesh. */
function materialFilesOf(preset: Preset, project: string, materials: FinishedMaterial[]): Document[] {
  const text = (path: string, make: (context: Context) => Promise<string>): Document => ({
    path,
    make: async (context) => encodeText(await make(context)),
  });
  switch (preset.material) {
    case 'godot':
      return materials.map((each) => text(`${each.stem}.tres`, (context) => godotMaterial(context, each)));
    case 'materialx':
      return materialXDocuments(materials);
    case 'unity-urp':
    case 'unity-hdrp':
      return unityDocuments(preset.material, project, materials);
    case 'unreal':
      return [text(`import_${project}.py`, (context) => unrealScript(context, project, materials, preset))];
    default:
      return [];
  }
}

import { distinctFileNames, safeFileName } from '../files/file-name';
import { encodeText } from '../files/text';
import { writeGlb } from '../formats/meshes/write/write-glb';
import { objWord, writeObj } from '../formats/meshes/write/write-obj';
import { step, type Context } from '../jobs/context';
import type { Mesh } from '../mesh/mesh';
import { convertShading, withOpacity } from './convert-shading';
import { encodeMap } from './encode-map';
import { fillPattern } from './file-names';
import type { FinishedSurface } from './materials/finished-surface';
import { gltfLibrary } from './materials/gltf';
import { godotMaterial } from './materials/godot';
import { mtlLibrary } from './materials/mtl';
import type { Output, OutputFile } from './output';
import { planMaps } from './plan-maps';
import type { Preset } from './preset';
import { reportOn } from './report';
import type { ExportSettings } from './settings';
import { formatComponents } from './signals';
import type { Surface } from './surface';
import { convertSurfaceNormals } from './surface-normals';

export interface ExportedMesh {
  name: string;
  mesh: Mesh;
  /** For each of its slots, an index into the surfaces. */
  surfaceOfSlot: number[];
}

interface Request {
  /** The `{project}` of the preset's pattern. */
  name: string;
  surfaces: Surface[];
  /** They are written as OBJ if the preset's material is, and otherwise as GLB. */
  meshes: ExportedMesh[];
  /** Whether a GLB holds its textures, which suits one mesh. */
  embeds: boolean;
  preset: Preset;
  settings: ExportSettings;
}

/** A file that refers to the textures, and so is made after them. */
interface Document {
  path: string;
  make(context: Context): Promise<Uint8Array>;
}

/** The textures of the surfaces as a preset lays them out, with its material files and the meshes. */
export function exportSurfaces(request: Request): Omit<Output, 'inputs'> {
  const { preset, settings, embeds } = request;
  const stems = stemsOf(
    request.surfaces.map(({ name }) => name),
    preset,
  );
  const [project] = stemsOf([request.name], preset);
  const finished = request.surfaces.map((original, index): FinishedSurface => {
    const [surface, stem] = [convertFor(original, preset, settings), stems[index]];
    const size = surface.width === surface.height ? `${surface.width}` : `${surface.width}x${surface.height}`;
    const maps = planMaps(surface, preset, settings).map((map) => {
      const path = fillPattern(preset.pattern, { project, material: stem, map: map.name, size }, map.format);
      return { ...map, path: preset.material === 'obj' ? objWord(path) : path, glowStrength: 1 };
    });
    return { surface, stem, maps };
  });
  const textures = finished.flatMap(({ surface, maps }) => maps.map((map) => ({ surface, map })));
  const documents = documentsOf(request, project, finished);
  const isEmbedded = embeds && preset.material === 'gltf';

  async function produce(context: Context, take: (file: OutputFile) => Promise<void> | void): Promise<void> {
    for (const { surface, maps } of finished)
      reportOn(surface, preset, maps).forEach((problem) => context.warn(problem));
    for (const [index, { surface, map }] of textures.entries()) {
      const own = step(context, index / textures.length, (index + 1) / textures.length, map.path);
      const { image, bytes, bits, glowStrength } = await encodeMap(own, surface, map, preset, settings);
      Object.assign(map, { glowStrength, bytes: isEmbedded ? bytes : undefined });
      const holds = formatComponents(map.components.slice(0, image.channels));
      await take({
        path: map.path,
        bytes,
        isEmbedded,
        texture: { image, content: map.content, bits, holds },
      });
    }
    for (const { path, make } of documents)
      await take({ path, bytes: await make(step(context, 1, 1, path)) });
  }

  return {
    paths: [...(isEmbedded ? [] : textures.map(({ map }) => map.path)), ...documents.map(({ path }) => path)],
    produce,
  };
}

/** Many readers of OBJ and MTL end a name at its first space. */
function stemsOf(names: string[], { material }: Preset): string[] {
  return distinctFileNames(material === 'obj' ? names.map((name) => objWord(safeFileName(name))) : names);
}

function convertFor(original: Surface, preset: Preset, settings: ExportSettings): Surface {
  if (preset.shading === 'lit') return withOpacity(original);
  const surface = preset.shading === 'channels' ? original : convertShading(original);
  // No material file can say that its normals are in object space.
  const wanted = settings.normals === 'preset' ? preset.normals : settings.normals;
  const frame = wanted === 'material' ? surface.frame : wanted;
  return convertSurfaceNormals(
    surface,
    frame === 'object' && preset.material !== 'none' ? 'per-pixel' : frame,
    preset.foldBump,
  );
}

function documentsOf({ preset, meshes }: Request, project: string, finished: FinishedSurface[]): Document[] {
  const { material } = preset;
  const stems = stemsOf(
    meshes.map(({ name }) => name),
    preset,
  );
  const documents = meshes.map(({ mesh, surfaceOfSlot }, index): Document => {
    if (material === 'obj') {
      const library = {
        name: `${project}.mtl`,
        materialOfSlot: surfaceOfSlot.map((at) => finished[at].stem),
      };
      return { path: `${stems[index]}.obj`, make: async () => writeObj(mesh, library) };
    }
    // glTF multiplies by any vertex colors that it finds.
    const shown = finished.some(({ surface }) => surface.shading.vertexColors)
      ? mesh
      : { ...mesh, colors: undefined };
    const make: Document['make'] = async (context) =>
      material === 'gltf'
        ? writeGlb(shown, {
            ...(await gltfLibrary(
              context,
              mesh.uvs ? finished : finished.map((each) => ({ ...each, maps: [] })),
            )),
            materialOfSlot: surfaceOfSlot,
          })
        : writeGlb(shown);
    return { path: `${stems[index]}.glb`, make };
  });
  if (material === 'obj') {
    documents.push({
      path: `${project}.mtl`,
      make: async (context) => encodeText(await mtlLibrary(context, finished)),
    });
  }
  for (const each of material === 'godot' ? finished : []) {
    documents.push({
      path: `${each.stem}.tres`,
      make: async (context) => encodeText(await godotMaterial(context, each)),
    });
  }
  return documents;
}

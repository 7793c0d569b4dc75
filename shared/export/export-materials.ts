import { objWord } from '../formats/meshes/write/write-obj';
import { step, type Context } from '../jobs/context';
import { VeneerError } from '../problems/problem';
import type { Preset } from '../project/settings/export-preset';
import type { ExportSettings } from '../project/settings/export-settings';
import { formatComponents } from '../project/settings/export-signals';
import { convertShading, withOpacity } from './conversions/convert-shading';
import { convertMaterialNormals } from './conversions/material-normals';
import type { ExportMaterial } from './inputs/export-material';
import { encodeMap } from './maps/encode-map';
import { planMaps } from './maps/plan-maps';
import { fillPattern, stemsOf } from './output/file-names';
import type { ExportOutput, OutputFile } from './output/output';
import { reportOn } from './report';
import { documentsOf, type ExportedMesh } from './targets/documents';
import type { FinishedMaterial } from './targets/finished-material';

interface MaterialsExportRequest {
  /** The `{project}` of the preset's pattern. */
  name: string;
  materials: ExportMaterial[];
  /** They are written as OBJ if the preset's material is, and otherwise as GLB. */
  meshes: ExportedMesh[];
  /** Whether a GLB holds its textures, which suits one mesh. */
  embeds: boolean;
  preset: Preset;
  settings: ExportSettings;
}

/** The textures of the materials as a preset lays them out, with its material files and the meshes. */
export function exportMaterials(request: MaterialsExportRequest): Omit<ExportOutput, 'inputs'> {
  const { preset, settings, embeds } = request;
  const stems = stemsOf(
    request.materials.map(({ name }) => name),
    preset,
  );
  const [project] = stemsOf([request.name], preset);
  const finished = request.materials.map((original, index): FinishedMaterial => {
    const [material, stem] = [convertFor(original, preset, settings), stems[index]];
    const size =
      material.width === material.height ? `${material.width}` : `${material.width}x${material.height}`;
    const maps = planMaps(material, preset, settings).map((map) => {
      const path = fillPattern(preset.pattern, { project, material: stem, map: map.name, size }, map.format);
      return { ...map, path: preset.material === 'obj' ? objWord(path) : path, peak: 1 };
    });
    return { material, stem, maps };
  });
  const textures = finished.flatMap(({ material, maps }) => maps.map((map) => ({ material, map })));
  const documents = documentsOf(preset, project, request.meshes, finished);
  const isEmbedded = embeds && preset.material === 'gltf';

  async function produce(context: Context, take: (file: OutputFile) => Promise<void> | void): Promise<void> {
    for (const { material, maps } of finished)
      reportOn(material, preset, maps).forEach((problem) => context.warn(problem));
    for (const [index, { material, map }] of textures.entries()) {
      const own = step(context, index / textures.length, (index + 1) / textures.length, map.path);
      const { image, bytes, storage, peak } = await encodeMap(own, material, map, preset, settings);
      Object.assign(map, { peak, bytes: isEmbedded ? bytes : undefined });
      const holds = formatComponents(map.components.slice(0, image.channels));
      await take({
        path: map.path,
        bytes,
        isEmbedded,
        texture: { image, content: map.content, storage, holds },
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

export function convertFor(
  original: ExportMaterial,
  preset: Preset,
  settings: ExportSettings,
): ExportMaterial {
  if (preset.shading === 'lit') return withOpacity(original);
  const material = preset.shading === 'channels' ? original : convertShading(original);
  const wanted = settings.normals === 'preset' ? preset.normals : settings.normals;
  const frame = wanted === 'material' ? material.frame : wanted;
  if (frame === 'object' && preset.material !== 'none') {
    const message = `The material file of the ${preset.name} preset cannot use object-space normals; choose a tangent frame.`;
    throw new VeneerError('usage', message);
  }
  return convertMaterialNormals(material, frame, preset.foldBump);
}

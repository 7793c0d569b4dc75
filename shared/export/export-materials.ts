import { objWord } from '../formats/meshes/write/write-obj';
import { step } from '../jobs/context';
import type { Preset } from '../project/settings/export-preset';
import type { ExportSettings } from '../project/settings/export-settings';
import { formatComponents } from '../project/settings/export-signals';
import { convertFor } from './conversions/convert-material';
import type { ExportMaterial } from './inputs/export-material';
import { encodeMaps } from './maps/encode-map';
import { planMaps } from './maps/plan-maps';
import { fillPattern, stemsOf } from './output/file-names';
import type { ExportOutput } from './output/output';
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
  const textures = finished.flatMap(({ maps }) => maps);
  const documents = documentsOf(preset, project, request.meshes, finished);
  const isEmbedded = embeds && preset.material === 'gltf';

  const produce: ExportOutput['produce'] = async (context, take, folder) => {
    for (const { material, maps } of finished)
      reportOn(material, preset, maps).forEach((problem) => context.warn(problem));
    let done = 0;
    for (const { material, maps } of finished) {
      const own = step(
        context,
        done / textures.length,
        (done += maps.length) / textures.length,
        material.name,
      );
      await encodeMaps(
        own,
        material,
        maps,
        { preset, settings },
        ({ image, bytes, storage, peak }, index) => {
          const map = Object.assign(maps[index], { peak, bytes: isEmbedded ? bytes : undefined });
          const holds = formatComponents(map.components.slice(0, image.channels));
          return take({
            path: map.path,
            bytes,
            isEmbedded,
            texture: { image, content: map.content, storage, holds },
          });
        },
      );
    }
    for (const { path, make } of documents)
      await take({ path, bytes: await make(step(context, 1, 1, path), folder) });
  };

  return {
    paths: [...(isEmbedded ? [] : textures.map(({ path }) => path)), ...documents.map(({ path }) => path)],
    produce,
  };
}

import { FIRST_TILE } from '../files/tile-names';
import { objWord } from '../formats/meshes/write/write-obj';
import { areaOf } from '../image/image';
import { step, type Context } from '../jobs/context';
import type { Problem } from '../problems/problem';
import type { Preset } from '../project/settings/export-preset';
import type { ExportSettings } from '../project/settings/export-settings';
import { formatComponents } from '../project/settings/export-signals';
import { convertFor } from './conversions/convert-material';
import { exportedNameOf, type ExportMaterial } from './inputs/export-material';
import { encodeMaps, prepareMap } from './maps/encode-map';
import { planMaps } from './maps/plan-maps';
import { scaledSignalOf } from './maps/scaled-signal';
import { fillPattern, stemsOf } from './output/file-names';
import type { ExportOutput } from './output/output';
import { reportOn } from './report';
import { documentsOf, type ExportedMesh } from './targets/documents';
import type { Document, FinishedMaterial } from './targets/finished-material';
import { passingCaches } from './tiles/passing-cache';

interface MaterialsExportRequest {
  /** The `{project}` of the preset's pattern. */
  name: string;
  materials: ExportMaterial[];
  /** Only the files of these are made, and those that all materials share. Each has the bytes that it has without this. */
  isChosen?(material: ExportMaterial): boolean;
  /** Runs after each material's textures, while what they were made from is still in the cache. */
  afterMaterial?(context: Context, material: ExportMaterial): Promise<void>;
  /** They are written as OBJ if the preset's material is, and otherwise as GLB. */
  meshes: ExportedMesh[];
  /** Whether a GLB holds its textures, which suits one mesh. */
  embeds: boolean;
  preset: Preset;
  settings: ExportSettings;
}

/** A collection also discards compiled code. Tiles come by the dozen, so even small ones would fill the memory. */
function isWorthCollecting(material: ExportMaterial): boolean {
  return material.tile === undefined ? areaOf(material) > 2048 ** 2 : areaOf(material) >= 1024 ** 2;
}

/** The textures of the materials as a preset lays them out, with its material files and the meshes. */
export function exportMaterials(request: MaterialsExportRequest): Omit<ExportOutput, 'inputs'> {
  const { preset, settings, embeds, isChosen = () => true } = request;
  const [project] = stemsOf([request.name], preset);
  const finished = planMaterials(request, project);
  const chosen = finished.filter((_, index) => isChosen(request.materials[index]));
  const others = finished.filter((each) => !chosen.includes(each));
  const documentsFor = (materials: FinishedMaterial[], meshes: ExportedMesh[] = []): Document[] =>
    documentsOf(preset, project, meshes, materials.filter(({ material }) => !material.isLoose).map(named));
  const [ofChosen, ofOthers] = [chosen, others].map(
    (some) => new Set(documentsFor(some).map(({ path }) => path)),
  );
  const documents = documentsFor(finished, request.meshes).filter(
    ({ path }) => ofChosen.has(path) || !ofOthers.has(path),
  );
  const sharesDocument = documents.some(({ path }) => ofOthers.has(path));
  const textures = chosen.flatMap(({ maps }) => maps);
  const isEmbedded = embeds && preset.material === 'gltf';

  const produce: ExportOutput['produce'] = async (context, take, folder) => {
    problemsOf(chosen, preset).forEach((problem) => context.warn(problem));
    const nextCache = passingCaches(context.cache);
    let done = 0;
    for (const { material, maps } of chosen) {
      const start = done / (textures.length || 1);
      const part = step(
        context,
        start,
        (done += maps.length) / (textures.length || 1),
        exportedNameOf(material),
      );
      const own = material.tile === undefined ? part : { ...part, cache: nextCache() };
      await encodeMaps(own, material, maps, request, ({ image, bytes, storage, peak }, index) => {
        const map = Object.assign(maps[index], { peak, bytes: isEmbedded ? bytes : undefined });
        const holds = formatComponents(map.components.slice(0, image.channels));
        return take({
          path: map.path,
          bytes,
          isEmbedded,
          texture: { image, content: map.content, storage, holds },
        });
      });
      await request.afterMaterial?.(step(own, 1, 1), material);
      // The next material's images then take the places of this one's.
      if (done < textures.length && isWorthCollecting(material)) context.pool.collect?.();
    }
    const quiet = { ...context, progress() {}, warn() {} };
    for (const { material, maps } of sharesDocument ? others : []) {
      for (const map of maps.filter((each) => !material.tileOf && scaledSignalOf(each, preset.material)))
        map.peak = (await prepareMap(quiet, material, map, preset, settings)).peak;
    }
    for (const { path, make } of documents)
      await take({ path, bytes: await make(step(context, 1, 1, path), folder) });
  };

  return {
    paths: [...(isEmbedded ? [] : textures.map(({ path }) => path)), ...documents.map(({ path }) => path)],
    produce,
  };
}

/** Converts each material for the preset, and names its files. */
function planMaterials(
  { materials, preset, settings }: MaterialsExportRequest,
  project: string,
): FinishedMaterial[] {
  // The numbered files of one material share a stem.
  const ownerOf = (material: ExportMaterial): unknown =>
    material.tileOf?.material ?? (material.isLoose ? material.id : material);
  const firsts = materials.filter(
    (each, at) => materials.findIndex((other) => ownerOf(other) === ownerOf(each)) === at,
  );
  const stems = stemsOf(firsts.map(exportedNameOf), preset);
  return materials.map((original): FinishedMaterial => {
    const stem = stems[firsts.findIndex((first) => ownerOf(first) === ownerOf(original))];
    const pieces = original.pieces?.map((piece) => ({
      ...piece,
      material: convertFor(piece.material, preset, settings),
    }));
    const material = { ...convertFor(original, preset, settings), pieces };
    const { width, height, tile, tileOf, isLoose, signals } = material;
    const hasToken = preset.pattern.includes('{udim}');
    const pattern = tileOf && !hasToken ? `${preset.pattern}.{udim}` : preset.pattern;
    const tokens = {
      project,
      // A pattern that places the tile itself does not get it twice.
      material: hasToken && !tileOf && tile ? stem.replace(new RegExp(`_${tile}$`), '') : stem,
      size: width === height ? `${width}` : `${width}x${height}`,
      udim: isLoose ? 'uv2' : `${tile ?? FIRST_TILE}`,
    };
    const maps = planMaps(material, preset, settings)
      .filter(
        ({ components }) => !isLoose || components.some(({ signal }) => signal && signals[signal].inUse),
      )
      .map((map) => {
        const path = fillPattern(pattern, { ...tokens, map: map.name }, map.format);
        return { ...map, path: preset.material === 'obj' ? objWord(path) : path, peak: 1 };
      });
    return { material, stem, maps };
  });
}

/** In a material file, a tile that is a material of its own has its number in its name. */
function named(finished: FinishedMaterial): FinishedMaterial {
  return { ...finished, material: { ...finished.material, name: exportedNameOf(finished.material) } };
}

/** Each once, since the tiles of a material mostly have the same. */
function problemsOf(finished: FinishedMaterial[], preset: Preset): Problem[] {
  const problems = finished.flatMap(({ material, maps }) =>
    material.isLoose ? [] : reportOn(material, preset, maps),
  );
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
}

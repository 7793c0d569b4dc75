import { shadingSchema } from '../appearance/shading';
import { bakeMaterial, encodeMap, type MaterialJob } from '../bake/bake-material';
import type { Surroundings } from '../bake/maps/map';
import { loadBakeScene } from '../bake/scene/load-scene';
import { loadingOnce } from '../bake/scene/materials';
import { slotsInBake } from '../bake/scene/objects';
import { highFilesOf, type BakeSettings } from '../bake/settings/settings';
import { isTransferred } from '../channels/baked-maps';
import { checkIsNoInput } from '../files/check-is-no-input';
import { distinctFileNames } from '../files/file-name';
import type { Files } from '../files/files';
import { stemOf } from '../files/path-parts';
import { join } from '../files/paths';
import { loadMesh } from '../formats/meshes/load-mesh';
import { loadGeometry } from '../formats/meshes/load-model';
import type { Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import type { UvTiles } from '../mesh/guess-uv-layout';
import type { MeshSource } from '../mesh/mesh-source';
import { DEFAULT_SLOT } from '../mesh/polygons';
import { tileSlot } from '../mesh/split-by-tile';
import { VeneerError } from '../problems/problem';
import { sceneSchema } from '../shading/scene';
import { fileMaterials } from './file-materials';
import { onSplitMesh, tilesOfSlot } from './file-tiles';
import { checkTiles, jobsOfTile, namingTile, type TextureJob } from './tile-jobs';

interface FileBake {
  low: string;
  folder: string;
  size: Size;
  settings: BakeSettings;
  /** The names of the materials to bake. The default is all. */
  only?: readonly string[];
  /** The UDIM tiles to bake. The default is all, and the materials that have none. */
  tiles?: readonly number[];
  /** The default is a guess for each material. */
  uvTiles?: UvTiles;
  /** Of all maps but the light map. By default PNG, or EXR for floats. */
  extension?: string;
}

/** A material of the low-poly's file. */
interface FileMaterial {
  slot: string;
  name: string;
  /** Begins the names of its files. */
  stem: string;
  tiles?: number[];
}

async function materialsOf(context: Context, { low, only, uvTiles }: FileBake): Promise<FileMaterial[]> {
  const mesh = await loadGeometry(context, low);
  // A mesh that names no material gives it its own name, as in a project.
  const names = mesh.slots.map((name) =>
    name === DEFAULT_SLOT && mesh.slots.length === 1 ? stemOf(low) : name,
  );
  checkMaterialNames(only ?? [], names);
  return distinctFileNames(names).map((stem, slot) => {
    const name = names[slot];
    // All are split whichever are baked, so that a part casts the same rays as the whole.
    const own = (only?.includes(name) ?? true) ? context : { ...context, warn() {} };
    return {
      slot: mesh.slots[slot],
      name,
      stem,
      tiles: mesh.uvs && tilesOfSlot(own, mesh, { slot, name }, uvTiles),
    };
  });
}

function jobsOf(
  { slot, tiles }: FileMaterial,
  job: Omit<MaterialJob, 'slots'>,
  used: Set<number>,
): (TextureJob & { part?: number })[] {
  const indexOf = (tile?: number): number => job.scene.low.slots.indexOf(tile ? tileSlot(slot, tile) : slot);
  if (!tiles) return used.has(indexOf()) ? [{ job: { ...job, slots: [indexOf()] } }] : [];
  const baked = tiles.filter((tile) => used.has(indexOf(tile)));
  return baked.flatMap((tile) =>
    jobsOfTile(
      { ...job, slots: [indexOf(tile)] },
      { tile, isFirst: tile === baked[0], slots: baked.map(indexOf), size: job.size },
    ).map((each) => ({ ...each, part: tile })),
  );
}

/**
 * Bakes without a project, to `<material>_<map>.<ext>` or `<material>_<map>.<tile>.<ext>`, and gives the files and
 * the ray distance that was used. A light map is lit by a new project's scene.
 */
export async function bakeFiles(
  given: Context,
  request: FileBake,
): Promise<{ files: string[]; distance?: number }> {
  const { low, folder, size, settings, only, tiles, extension } = request;
  const inputs: string[] = [];
  const context = { ...given, files: recordingReads(given.files, inputs, readsTextures(settings)) };
  const reading = step(context, 0, 0);
  const all = await materialsOf(reading, request);
  const tiled = all.flatMap(({ slot, tiles }) => (tiles ? [{ slot, covers: [slot] }] : []));
  const source: MeshSource = { kind: 'file', file: low, ...(tiled.length > 0 && { tiled }) };
  const chosen = all.filter(({ name }) => only?.includes(name) ?? true);
  checkTiles(
    tiles ?? [],
    chosen.flatMap((material) => material.tiles ?? []),
  );
  const ofFiles = fileMaterials(settings.high.file ? highFilesOf(settings) : [low]);
  const materials = loadingOnce(
    source.tiled && !settings.high.file
      ? onSplitMesh(ofFiles, await loadGeometry(reading, low), await loadMesh(reading, source))
      : ofFiles,
  );
  const { scene, objects } = await loadBakeScene(step(context, 0, 0.25), source, settings, {
    materials,
    tangents: settings.maps.some((map) => map === 'normal' || map === 'bent-normal'),
  });
  const surroundings: Surroundings = {
    scene: sceneSchema.parse({}),
    shading: shadingSchema.parse({}),
    materials,
  };
  const used = slotsInBake(scene.low, objects);
  const textures = chosen
    .flatMap((material) =>
      jobsOf(material, { scene, settings, size }, used).map((each) => ({ ...material, ...each })),
    )
    .filter(({ part }) => tiles?.includes(part ?? 0) ?? true);
  const files: string[] = [];
  for (const [index, { name, stem, job, tile }] of textures.entries()) {
    const [start, end] = [index, index + 1].map((done) => 0.25 + (0.75 * done) / textures.length);
    const working = step(namingTile(context, tile), start, end);
    for (const map of await bakeMaterial(step(working, 0, 0.9), { ...job, name }, surroundings)) {
      const writing = step(working, 0.9, 0.9, `Writing ${map.name}`);
      const encoded = await encodeMap(writing, map, map.name === 'lightmap' ? undefined : extension);
      const path = join(folder, `${stem}_${map.name}${tile ? `.${tile}` : ''}.${encoded.extension}`);
      await checkIsNoInput(context.files, path, inputs);
      await context.files.write(path, encoded.bytes);
      files.push(path);
    }
  }
  return { files, distance: scene.cage?.distance };
}

export function checkMaterialNames(wanted: readonly string[], names: readonly string[]): void {
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new VeneerError(
    'usage',
    `There is no material "${unknown}"; there are ${names.map((name) => `"${name}"`).join(', ')}.`,
  );
}

/** Whether the materials' textures are the bake's sources. Otherwise it may well be making them. */
function readsTextures({ maps, high }: BakeSettings): boolean {
  return high.normalMaps || maps.some((map) => isTransferred(map) || map === 'lightmap');
}

function recordingReads(files: Files, paths: string[], withNamedFiles: boolean): Files {
  return {
    ...files,
    read(path) {
      paths.push(path);
      return files.read(path);
    },
    async locate(from, reference) {
      const path = await files.locate(from, reference);
      if (path && withNamedFiles) paths.push(path);
      return path;
    },
  };
}

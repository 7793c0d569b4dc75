import { shadingSchema } from '../appearance/shading';
import { bakeMaterial, encodeMap } from '../bake/bake-material';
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
import type { Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import { DEFAULT_SLOT } from '../mesh/polygons';
import { VeneerError } from '../problems/problem';
import { sceneSchema } from '../shading/scene';
import { fileMaterials } from './file-materials';

interface FileBake {
  low: string;
  folder: string;
  size: Size;
  settings: BakeSettings;
  /** The names of the materials to bake. The default is all. */
  only?: readonly string[];
  /** Of all maps but the light map. By default PNG, or EXR for floats. */
  extension?: string;
}

/**
 * Bakes without a project, to `<material>_<map>.<ext>`, and gives the paths and the ray distance that was used.
 * A light map is lit by a new project's scene.
 */
export async function bakeFiles(
  given: Context,
  { low, folder, size, settings, only, extension }: FileBake,
): Promise<{ files: string[]; distance?: number }> {
  const inputs: string[] = [];
  const context = { ...given, files: recordingReads(given.files, inputs, readsTextures(settings)) };
  const materials = loadingOnce(fileMaterials(settings.high.file ? highFilesOf(settings) : [low]));
  const { scene, objects } = await loadBakeScene(
    step(context, 0, 0.25),
    { kind: 'file', file: low },
    settings,
    { materials, tangents: settings.maps.some((map) => map === 'normal' || map === 'bent-normal') },
  );
  const surroundings: Surroundings = {
    scene: sceneSchema.parse({}),
    shading: shadingSchema.parse({}),
    materials,
  };
  // A mesh that names no material gives it its own name, as in a project.
  const slots = scene.low.slots.map((name) =>
    name === DEFAULT_SLOT && scene.low.slots.length === 1 ? stemOf(low) : name,
  );
  checkMaterialNames(only ?? [], slots);
  const used = slotsInBake(scene.low, objects);
  const chosen = [...distinctFileNames(slots).entries()].filter(
    ([slot]) => used.has(slot) && (only?.includes(slots[slot]) ?? true),
  );
  const files: string[] = [];
  for (const [index, [slot, stem]] of chosen.entries()) {
    const [start, end] = [index, index + 1].map((done) => 0.25 + (0.75 * done) / chosen.length);
    const working = step(context, start, end);
    const job = { scene, settings, size, slots: [slot], name: slots[slot] };
    for (const map of await bakeMaterial(step(working, 0, 0.9), job, surroundings)) {
      const writing = step(working, 0.9, 0.9, `Writing ${map.name}`);
      const encoded = await encodeMap(writing, map, map.name === 'lightmap' ? undefined : extension);
      const path = join(folder, `${stem}_${map.name}.${encoded.extension}`);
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

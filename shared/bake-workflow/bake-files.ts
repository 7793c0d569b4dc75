import { shadingSchema } from '../appearance/shading';
import { bakeMaterial, encodeMap } from '../bake/bake-material';
import type { Surroundings } from '../bake/maps/map';
import { loadBakeScene } from '../bake/scene/load-scene';
import type { BakeSettings } from '../bake/settings/settings';
import { checkIsNoInput } from '../files/check-is-no-input';
import { distinctFileNames } from '../files/file-name';
import type { Files } from '../files/files';
import { stemOf } from '../files/path-parts';
import { join } from '../files/paths';
import type { Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import { DEFAULT_SLOT } from '../mesh/polygons';
import { sceneSchema } from '../shading/scene';

interface FileBake {
  low: string;
  folder: string;
  size: Size;
  settings: BakeSettings;
  /** Of all maps but the light map. By default PNG, or EXR for floats. */
  extension?: string;
}

/** Bakes without a project, to `<material>_<map>.<ext>`. A light map is lit by a new project's scene. */
export async function bakeFiles(
  given: Context,
  { low, folder, size, settings, extension }: FileBake,
): Promise<{ files: string[]; distance?: number }> {
  const inputs: string[] = [];
  const context = { ...given, files: recordingReads(given.files, inputs) };
  const scene = await loadBakeScene(step(context, 0, 0.25), { kind: 'file', file: low }, settings);
  const surroundings: Surroundings = {
    scene: sceneSchema.parse({}),
    shading: shadingSchema.parse({}),
    loadLooks: async (loading, channels) =>
      (await import('./file-looks')).loadFileLooks(loading, settings.high.file ?? low, channels),
  };
  // A mesh that names no material gives it its own name, as in a project.
  const slots = scene.low.slots.map((name) =>
    name === DEFAULT_SLOT && scene.low.slots.length === 1 ? stemOf(low) : name,
  );
  const files: string[] = [];
  for (const [slot, stem] of distinctFileNames(slots).entries()) {
    const working = step(
      context,
      0.25 + (0.75 * slot) / slots.length,
      0.25 + (0.75 * (slot + 1)) / slots.length,
    );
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

function recordingReads(files: Files, paths: string[]): Files {
  return {
    ...files,
    read(path) {
      paths.push(path);
      return files.read(path);
    },
    async locate(from, reference) {
      const path = await files.locate(from, reference);
      if (path) paths.push(path);
      return path;
    },
  };
}

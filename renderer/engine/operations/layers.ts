import { idColorsByName } from '@shared/bake/maps/identity';
import { tileAt } from '@shared/files/tile-names';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { flatColorsOf } from '@shared/image-processing/flat-colors';
import { texelUnder } from '@shared/image/image';
import { readRow } from '@shared/image/rows';
import type { Context } from '@shared/jobs/context';
import { hexFromColor, type Color } from '@shared/math/color';
import { obtainBakedMap } from '@shared/project/baked-maps/baked-map';
import type { Project } from '@shared/project/project';
import { loadSplitProject, materialsFor } from '@shared/project/split-tiles';

interface Subject {
  project: Project;
  materialId: string;
}

export interface IdSwatch {
  /** Linear RGB. */
  color: Color;
  /** The object or material that has this color. */
  name?: string;
}

/** By hex color. Without the mesh that the map was baked from, there are no names. */
async function namesOf(context: Context, { project, materialId }: Subject): Promise<Map<string, string>> {
  const file =
    project.bake.results.some(({ material, map }) => material === materialId && map === 'id') &&
    project.bake.high.file;
  if (file && !(await context.files.stat(file))) return new Map();
  const mesh = await loadMesh({ ...context, warn() {} }, file ? { kind: 'file', file } : project.mesh);
  const colors = idColorsByName(mesh, project.bake.id.source);
  return new Map([...colors].map(([name, color]) => [hexFromColor(color as Color), name]));
}

/** The flat colors of a material's ID map, the most common first, without its black background. */
export async function idSwatches(context: Context, subject: Subject): Promise<IdSwatch[]> {
  const split = await loadSplitProject(context, subject.project);
  const colors = new Map<string, Color>();
  for (const { id } of materialsFor(split, subject.materialId)) {
    for (const color of flatColorsOf(await obtainBakedMap(context, split, id, 'id')))
      colors.set(hexFromColor(color), color);
  }
  const names = await namesOf(context, subject);
  const swatches = [...colors].map(([hex, color]) => ({ color, name: names.get(hex) }));
  return swatches.filter(({ color }) => color.some((component) => component > 0));
}

/** The ID map's color at a UV coordinate, in linear RGB. */
export async function idColorAt(
  context: Context,
  { project, materialId, uv }: Subject & { uv: [number, number] },
): Promise<Color> {
  const split = await loadSplitProject(context, project);
  const materials = materialsFor(split, materialId);
  const tile = tileAt(Math.floor(uv[0]), Math.floor(uv[1]));
  const { id } = materials.find(({ tileOf }) => tileOf?.tile === tile) ?? materials[0];
  const image = await obtainBakedMap(context, split, id, 'id');
  const [x, y] = texelUnder(image, uv);
  const row = new Float32Array(image.width * image.channels);
  readRow(image, y, 'srgb', row);
  return [0, 1, 2].map(
    (component) => row[x * image.channels + (image.channels < 3 ? 0 : component)],
  ) as Color;
}

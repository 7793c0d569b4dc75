// What `veneer normal` does with files, beyond running a filter on one.
import { checkIsNoInput } from '../files/check-is-no-input';
import { loadImage } from '../formats/images/load-image';
import { MAP_READINGS } from '../formats/images/load-map';
import { saveImage } from '../formats/images/save-image';
import { loadMesh } from '../formats/meshes/load-mesh';
import { bitsOf, type Image } from '../image/image';
import { holdsTangentNormals, isGray } from '../image-processing/image-traits';
import { unpackNormals } from '../image-processing/normal-packing';
import { imageFromPlane } from '../image-processing/planes';
import { computeStages } from '../image-processing/stage-order';
import { step, type Context } from '../jobs/context';
import { filterSchema } from '../layers/filters';
import { runFilter } from '../layers/filters/run-filter';
import type { Mesh } from '../mesh/mesh';
import { splitSlots } from '../mesh/split-by-tile';
import { convertNormals } from '../normal-math/convert-normals';
import type { NormalFrame } from '../normal-math/frame';
import { withGreenFlipped } from '../normal-math/stored';
import { heightFromNormals, stretchHeights } from '../normal-math/to-height';
import { VeneerError } from '../problems/problem';
import { loadInput, mapFromStored, saveMap, type MapOutput } from './map-files';

export async function flipGreenOfFile(
  context: Context,
  input: string,
  { output, bits }: MapOutput,
): Promise<void> {
  const stored = await loadInput(context, [input], output);
  warnIfGray(context, input, stored);
  await saveImage(step(context, 0.3, 1, 'Writing'), output, withGreenFlipped(stored), { bits });
}

interface FileConversion extends MapOutput {
  mesh: string;
  /** The name of the mesh's material that the map is for. */
  material?: string;
  from: NormalFrame;
  to: NormalFrame;
  padding?: number;
  /** The UDIM tile that the map is of. */
  tile?: number;
}

/** `green` is that of whichever side is in tangent space. */
export async function convertNormalFile(
  context: Context,
  input: string,
  options: FileConversion,
): Promise<void> {
  const { from, to, padding, green, tile } = options;
  const stored = await loadInput(context, [input, options.mesh], options.output);
  warnIfGray(context, input, stored);
  const mesh = await loadMesh(step(context, 0.2, 0.4, 'Reading the mesh'), {
    kind: 'file',
    file: options.mesh,
  });
  if (!mesh.uvs) {
    throw new VeneerError(
      'missing-uvs',
      `${options.mesh} has no UVs, so no map fits it; run veneer unwrap on it.`,
    );
  }
  const slots =
    options.material === undefined ? undefined : [slotNamed(mesh, options.material, options.mesh)];
  const { image } = await (from === 'object'
    ? mapFromStored(context, stored, 'vector', 'up', MAP_READINGS.data)
    : mapFromStored(context, stored, 'vector', green));
  const split = tile ? splitSlots({ ...mesh, uvs: mesh.uvs }, slots ?? [...mesh.slots.keys()]) : undefined;
  const { normals, problem } = await convertNormals(step(context, 0.4, 0.8), image, {
    mesh: split?.mesh ?? mesh,
    slots: split && tile ? [split.slotOfTile.get(tile) ?? -1] : slots,
    from,
    to,
    padding,
  });
  if (problem) {
    const hint =
      !slots && mesh.slots.length > 1 ? ' If the map is for one material, name it with --material.' : '';
    context.warn({ ...problem, file: options.mesh, message: `${options.mesh}: ${problem.message}${hint}` });
  }
  const target = { ...options, green: to === 'object' ? 'up' : green } as const;
  await saveMap(context, { image: normals, kind: 'vector' }, target, bitsOf(stored));
}

function slotNamed({ slots }: Mesh, name: string, path: string): number {
  if (slots.includes(name)) return slots.indexOf(name);
  throw new VeneerError('usage', `${path} has no material "${name}"; use ${slots.join(', ')}.`);
}

/** Writes the height over the full range, and returns the height difference between white and black, in texture widths. */
export async function heightFromNormalFile(
  context: Context,
  input: string,
  options: MapOutput & { wraps: boolean },
): Promise<number> {
  const stored = await loadInput(context, [input], options.output);
  if (!holdsTangentNormals(unpackNormals(stored))) {
    const message = `${input} does not look like a tangent-space normal map, so its height may mean nothing.`;
    context.warn({ code: 'not-normals', file: input, message });
  }
  const { image } = await mapFromStored(context, stored, 'vector', options.green);
  const plane = computeStages(([normals]) => heightFromNormals(normals, options.wraps), [image]);
  const span = stretchHeights(plane);
  // In 8 bits, a smooth slope would show banding.
  const bits = bitsOf(stored) === 32 ? 32 : 16;
  await saveMap(context, { image: imageFromPlane(plane, image), kind: 'scalar' }, options, bits);
  return span;
}

interface PhotoFiles extends MapOutput {
  /** One for each photo. */
  azimuths: number[];
  elevation?: number;
  equalize?: boolean;
  /** Where to write the color without shading. */
  albedo?: string;
}

export async function normalsFromPhotoFiles(
  context: Context,
  paths: string[],
  options: PhotoFiles,
): Promise<void> {
  const { azimuths, elevation, equalize, albedo } = options;
  if (albedo) await checkIsNoInput(context.files, albedo, [...paths, options.output]);
  const first = await loadInput(context, paths, options.output);
  for (const path of paths) {
    const { width, height } = await loadImage(step(context, 0.2, 0.2), path);
    if (width === first.width && height === first.height) continue;
    const sizes = `it is ${width} x ${height}, and ${paths[0]} is ${first.width} x ${first.height}`;
    throw new VeneerError('size-mismatch', `Cannot use ${path}: ${sizes}; align and crop the photos alike.`);
  }
  const [{ azimuth }, ...photos] = paths.map((file, index) => ({ file, azimuth: azimuths[index] }));
  const filter = filterSchema.parse({ type: 'normals-from-photos', azimuth, photos, elevation, equalize });
  // The filter reads the other photos without their profiles, and all must be alike.
  const { image } = await mapFromStored(context, first, 'color', 'up', MAP_READINGS.data);
  for (const [kind, output] of [
    ['vector', options.output],
    ['color', albedo],
  ] as const) {
    if (!output) continue;
    const result = await runFilter(step(context, 0.2, 0.8), image, filter, { kind, wraps: false });
    await saveMap(context, { image: result, kind }, { ...options, output }, bitsOf(first));
  }
}

function warnIfGray(context: Context, file: string, image: Image): void {
  if (!isGray(unpackNormals(image))) return;
  const message = `${file} is gray, so it holds no normals; for a height map, use veneer normal from-height.`;
  context.warn({ code: 'not-normals', file, message });
}

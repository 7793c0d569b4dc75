import { reread } from './code-pages';
import { fileVersion } from '../../files/file-version';
import { basename, dirname, join } from '../../files/paths';
import { step, type Context } from '../../jobs/context';
import type { Mesh } from '../../mesh/mesh';
import { LIMITS } from '../../problems/limits';
import { cannotRead, VeneerError, type Problem } from '../../problems/problem';
import { locateNamed } from './locate-named';
import { emptyMaterial, type Model, type ModelImage, type ModelMaterial, type ParsedModel } from './model';
import { readerFor } from './readers';
import { unusedColorProblems } from './vertex-colors';

interface Versioned extends ParsedModel {
  version: string;
}

async function versionOf(context: Context, paths: string[]): Promise<string> {
  return (await Promise.all(paths.map((path) => fileVersion(context.files, path)))).join('|');
}

async function parse(context: Context, path: string): Promise<Versioned> {
  const obtain = (key: string): Promise<Versioned> =>
    context.cache.obtain(`model:${key}`, async () => {
      const bytes = await context.files.read(path);
      try {
        const read = await readerFor(bytes, path);
        const parsed = await read(step(context, 0, 1, `Reading ${basename(path)}`), bytes, path);
        return { ...parsed, version: await versionOf(context, [path, ...(parsed.sideFiles ?? [])]) };
      } catch (error) {
        throw cannotRead(path, error);
      }
    });
  const first = await obtain(await fileVersion(context.files, path));
  if (!first.sideFiles?.length) return first;
  const current = await versionOf(context, [path, ...first.sideFiles]);
  return current === first.version ? first : obtain(current);
}

/** The mesh alone, as for a high-poly: no materials are read and no tangents computed. Cached and read-only. */
export async function loadGeometry(context: Context, path: string): Promise<Mesh> {
  return (await parse(context, path)).mesh;
}

/** A key for caches that changes when the file does, or a buffer that holds its geometry. */
export async function meshFileVersion(context: Context, path: string): Promise<string> {
  return /\.gl(tf|b)$/i.test(path) ? (await parse(context, path)).version : fileVersion(context.files, path);
}

/**
 * Reads a mesh file with its materials, and locates their images. A missing MTL or image is a problem, not a failure.
 * @example const { mesh, materials, problems } = await loadModel(context, '/art/crate.fbx');
 */
export async function loadModel(context: Context, path: string): Promise<Model> {
  const parsed = await parse(context, path);
  const { mesh } = parsed;
  if (mesh.slots.length > LIMITS.meshMaterials) {
    const cause = `it is past the limit of ${LIMITS.meshMaterials} materials; merge those that are alike`;
    throw cannotRead(path, new VeneerError('too-large', cause));
  }
  const library =
    parsed.libraries && (await (await import('./obj/load-libraries')).loadLibraries(context, path, parsed));
  const problems = [
    ...(parsed.problems ?? []).map((problem) => ({ ...problem, file: path })),
    ...(library?.problems ?? []),
  ];
  const defined = new Map((library?.materials ?? parsed.materials ?? []).map((each) => [each.name, each]));
  const materials: ModelMaterial[] = [];
  for (const slot of mesh.slots) {
    const material = defined.get(slot) ?? emptyMaterial(slot);
    const from = library?.fileOfMaterial.get(slot) ?? path;
    const maps = await Promise.all(
      material.maps.map(async (map) => ({ ...map, image: await findImage(context, from, map.image) })),
    );
    const missing = new Map(
      maps.filter(({ image }) => image.missing).map(({ image }) => [image.file, image]),
    );
    problems.push(...[...missing.values()].map((image) => missingImage(from, slot, image)));
    materials.push({ ...material, maps });
  }
  const images = materials.flatMap(({ maps }) => maps.map(({ image }) => image));
  const codePage = images.find((image) => image.codePage)?.codePage ?? library?.codePage;
  for (const material of materials)
    material.label = codePage && reread(material.label ?? material.name, codePage).trim();
  problems.push(
    ...unusedColorProblems(mesh, materials, basename(path)).map((problem) => ({ ...problem, file: path })),
  );
  return {
    mesh,
    materials,
    problems,
    sideFiles: library?.files ?? parsed.sideFiles ?? [],
    scene: parsed.scene,
    codePage,
  };
}

async function findImage(context: Context, from: string, image: ModelImage): Promise<ModelImage> {
  if (image.bytes) return image;
  const found = await locateNamed(context, from, [image.reference, ...(image.alternatives ?? [])]);
  if (found) return { ...image, ...found };
  return { ...image, file: expectedPath(from, image.reference), missing: true };
}

/** Where a file that was not found should be put: always under the folder of the file that names it. */
export function expectedPath(from: string, reference: string): string {
  const written = reference.replaceAll('\\', '/').replaceAll('\0', '');
  const leavesFolder = /^\/|:|(^|\/)\.\.(\/|$)/.test(written);
  return join(dirname(from), leavesFolder ? basename(written).replace(/^\.*$|:/g, '_') : written);
}

function missingImage(from: string, material: string, { reference, file }: ModelImage): Problem {
  const message = `${basename(from)} names the image ${reference}, which is missing; put it beside the mesh or relink it.`;
  return { code: 'missing-file', message, file, material };
}

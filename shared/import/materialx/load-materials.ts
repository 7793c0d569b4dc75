import { basename } from '../../files/paths';
import { hasTileToken } from '../../files/tile-names';
import { loadImage } from '../../formats/images/load-image';
import { expectedPath } from '../../formats/meshes/load-model';
import type { Context } from '../../jobs/context';
import { LIMITS } from '../../problems/limits';
import { listOfNames } from '../../problems/list-of-names';
import { cannotRead, isCancellation, toErrorRecord, VeneerError } from '../../problems/problem';
import { mapPaths, pathsOf } from '../../project/project-paths';
import type { GatheredFile } from '../gather-files';
import { buildMaterial, type BuiltMaterial } from './build-material';
import { loadDocument, type MaterialXDocument } from './document';
import { boundsOf, type LocatedImage } from './height-range';
import type { NamedFile } from './node-reader';
import { readMaterials } from './read-materials';
import { constant, linearOf } from './terms';

export interface AuthoredMaterial extends BuiltMaterial {
  /** The names of the objects that a look assigns it to. */
  objects: string[];
  /** Its images that are named with a tile's token. */
  tileFiles: string[];
}

/** MaterialX finds files on search paths, which are usually folders above the document. */
const SEARCHED_LEVELS = 5;

async function locateImage({ files }: Context, { from, reference }: NamedFile): Promise<string | undefined> {
  const segments = reference.split(/[\\/]/);
  const tails = /^\.|^[\\/]|:/.test(reference)
    ? []
    : [segments, segments.slice(1)].filter(({ length }) => length > 1);
  const above = Array.from({ length: SEARCHED_LEVELS }, (_, level) =>
    tails.map((tail) => '../'.repeat(level + 1) + tail.join('/')),
  );
  for (const spelling of [reference, ...above.flat()]) {
    const found = await files.locate(from, spelling);
    if (found) return found;
  }
  return undefined;
}

/** MaterialX reads a number from an image's red. A gray image needs no such choice, and so keeps its usual role. */
async function readGraysWhole(context: Context, { material }: BuiltMaterial): Promise<void> {
  for (const { source } of material.layers.flatMap((layer) =>
    layer.kind === 'fill' ? Object.values(layer.channels) : [],
  )) {
    if (source.kind !== 'image' || source.component !== 'r' || hasTileToken(source.file)) continue;
    const image = await loadImage(context, source.file).catch(() => undefined);
    if (image && image.channels < 3) source.component = 'rgb';
  }
}

async function materialsOf(
  context: Context,
  { root }: MaterialXDocument,
  chosen: boolean,
): Promise<AuthoredMaterial[]> {
  const { materials, files } = readMaterials(root);
  if (files.size > LIMITS.archiveEntries)
    throw new VeneerError(
      'too-large',
      `it is past the limit of ${LIMITS.archiveEntries} images; split it by material`,
    );
  if (materials.length === 0 && chosen)
    throw new VeneerError(
      'no-material',
      'it holds no material or surface shader; open the file that uses its graphs',
    );
  const fileOf = (key: string): NamedFile => files.get(key) as NamedFile;
  async function located(key: string): Promise<LocatedImage> {
    const named = fileOf(key);
    return {
      ...named,
      file: (await locateImage(context, named)) ?? expectedPath(named.from, named.reference),
    };
  }
  const paths = new Map<string, string>();
  const authored: AuthoredMaterial[] = [];
  for (const source of materials) {
    const lacking = new Set(source.lacking);
    const { displacement = constant([0]) } = source;
    const heights = await boundsOf(context, linearOf(displacement).base, located);
    const built = buildMaterial(source, heights, (what) => lacking.add(what));
    const keys = pathsOf(built.material);
    for (const key of keys.filter((each) => !paths.has(each))) {
      const { from, reference } = fileOf(key);
      const found = await locateImage(context, fileOf(key));
      const file = found ?? expectedPath(from, reference);
      paths.set(key, file);
      const message = `${basename(from)} names the image ${reference}, which is missing; put it beside that file or relink it.`;
      if (!found) context.warn({ code: 'missing-file', message, file, material: source.name });
    }
    built.material = mapPaths(built.material, (key) => paths.get(key) ?? key);
    await readGraysWhole(context, built);
    if (lacking.size > 0) {
      const message = `"${source.name}" in ${basename(root.file)} uses what Veneer lacks, and so looks different: ${listOfNames([...lacking], 24)}. Rebuild that with layers or nodes, or bake it to images first.`;
      context.warn({ code: 'materialx-unsupported', message, file: root.file, material: source.name });
    }
    const tileFiles = keys.flatMap((key) =>
      hasTileToken(fileOf(key).reference) ? (paths.get(key) ?? []) : [],
    );
    authored.push({ ...built, objects: source.objects, tileFiles });
  }
  return authored;
}

/** The materials of MaterialX files. One that was only found in a folder, and cannot be read, gives a warning. */
export async function loadMaterialX(
  context: Context,
  documents: readonly GatheredFile[],
): Promise<AuthoredMaterial[]> {
  async function attempt<T>({ file, chosen }: GatheredFile, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (chosen || isCancellation(error)) throw cannotRead(file, error);
      context.warn({ ...toErrorRecord(cannotRead(file, error)), file });
      return undefined;
    }
  }
  const loaded = new Map<GatheredFile, MaterialXDocument>();
  for (const each of documents) {
    const document = await attempt(each, () => loadDocument(context, each.file));
    if (document) loaded.set(each, document);
  }
  const authored: AuthoredMaterial[] = [];
  for (const [each, document] of loaded) {
    const includes = (other: MaterialXDocument): boolean =>
      other.files.includes(each.file) && !document.files.includes(other.files[0]);
    if ([...loaded.values()].some(includes)) continue;
    authored.push(...((await attempt(each, () => materialsOf(context, document, each.chosen))) ?? []));
  }
  return authored;
}

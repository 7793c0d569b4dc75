import { hasTileToken, type TileFile } from '../files/tile-names';
import { loadImageSize } from '../formats/images/load-image-size';
import type { ModelMaterial } from '../formats/meshes/model';
import type { Size } from '../image/image';
import type { Context } from '../jobs/context';
import { tileSetOf, type ImageFiles } from '../layers/stack/image-source';
import type { Material } from '../layers/stack/material';
import { tileSetsIn } from '../layers/stack/tile-material';
import { guessUvLayout, type UvLayout, type UvTiles } from '../mesh/guess-uv-layout';
import type { Mesh } from '../mesh/mesh';
import { tilesWithinLimit } from '../mesh/udim-tiles';
import { listOfNames } from '../problems/list-of-names';
import { isCancellation, toErrorRecord, type Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { loadTileLayout } from '../project/split-tiles';
import { tileList, tileProblems } from '../project/tile-problems';
import { findTileSets, imagesIn, withTileSets } from '../project/tile-sets';
import { fillsTiling } from './gather-tiles';

export interface TileEvidence {
  /** Absent where the materials lie on a built-in mesh. */
  mesh?: Mesh;
  /** Files that are known to be tiles of a set, as where a token named them. */
  declared: readonly string[];
  /** The artist's choice, in place of a guess. */
  uvTiles?: UvTiles;
  /** Materials that had layers before the import. Only a declared set changes how they lie. */
  settled?: readonly Material[];
}

/** The files that a model names with `<UDIM>` or `<UVTILE>`. */
export function declaredTiles(materials: readonly ModelMaterial[]): string[] {
  const images = materials.flatMap(({ maps }) => maps.map(({ image }) => image));
  return images.flatMap(({ reference, file }) => (file && hasTileToken(reference) ? [file] : []));
}

/** Why a material is taken as it is. `plain-images` is a UDIM layout under images that have no tiles. */
type Assumption = UvLayout | 'plain-images';

async function settle(context: Context, material: Material, evidence: TileEvidence): Promise<Assumption> {
  const { mesh, declared, uvTiles, settled = [] } = evidence;
  const isOld = settled.some(({ id }) => id === material.id);
  const slot = mesh?.slots.indexOf(material.slot) ?? -1;
  const layout = mesh && slot >= 0 && !isOld ? guessUvLayout(mesh, [slot]) : 'single';
  const images = imagesIn(material.layers);
  const isDeclared = ({ file }: ImageFiles): boolean => declared.includes(file);
  const isOpen = (image: ImageFiles): boolean => !isOld || isDeclared(image);
  const sets = await findTileSets(context.files, images.filter(isOpen));
  const own = mesh && slot >= 0 && sets.size > 0 ? tilesWithinLimit(mesh, [slot]) : undefined;
  const countOf = ({ file }: ImageFiles): number =>
    sets.get(file)?.filter(({ tile }) => own?.includes(tile) ?? true).length ?? 0;
  const isBorneOut = (image: ImageFiles): boolean =>
    countOf(image) > (layout === 'udim' ? 0 : slot < 0 ? Infinity : 1) &&
    (layout !== 'tiling' || fillsTiling(sets.get(image.file) ?? [], own));
  const hasSets = images.some((image) => isDeclared(image) || isBorneOut(image));
  const isUdim = uvTiles ? uvTiles === 'udim' : hasSets || (layout === 'udim' && images.length === 0);
  material.layers = withTileSets(material.layers, (image) => {
    if (!isOpen(image)) return tileSetOf(image);
    if (isDeclared(image)) return sets.get(image.file) ?? [];
    return isUdim && countOf(image) > 0 ? sets.get(image.file) : undefined;
  });
  const wasUdim = material.udim;
  if (isUdim) material.udim = true;
  if (isUdim && !isOld) await fitTiles(context, material, own);
  if (uvTiles || wasUdim) return 'single';
  return isUdim ? 'udim' : layout === 'udim' ? 'plain-images' : layout;
}

/** Gives each tile the size of its own largest image, and the material the commonest of those. */
async function fitTiles(context: Context, material: Material, own: number[] | undefined): Promise<void> {
  const sizes = new Map<number, Size>();
  const files = new Map(tileSetsIn(material.layers).flatMap((set) => set.map((each) => [each.file, each])));
  for (const { tile, file } of files.values() as Iterable<TileFile>) {
    if (own && !own.includes(tile)) continue;
    const size = await loadImageSize(context, file).catch((error: unknown) => {
      if (isCancellation(error)) throw error;
      context.warn({ ...toErrorRecord(error), file, severity: 'error' });
    });
    const { width = 0, height = 0 } = sizes.get(tile) ?? {};
    if (size) sizes.set(tile, { width: Math.max(width, size.width), height: Math.max(height, size.height) });
  }
  const isSame = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;
  const all = [...sizes.values()];
  const countOf = (size: Size): number => all.filter((each) => isSame(each, size)).length;
  Object.assign(material, all.toSorted((a, b) => countOf(b) - countOf(a)).at(0));
  const others = [...sizes].filter(([, size]) => !isSame(size, material)).sort(([a], [b]) => a - b);
  if (others.length > 0) material.tileSizes = others.map(([tile, size]) => ({ tile, ...size }));
}

const SWITCH = 'switch UV tiles in the Material panel, or give --uv-tiles';

const WRAPPED = {
  tiling: 'run across tiles, so they are taken to repeat one texture',
  copies: 'on other tiles match those on the first, so they are taken as copies that share one texture',
  'plain-images': 'look like UDIM tiles, but their images have no tile numbers, so those repeat on each',
};

/** Sets which of the materials are UDIM and gives their images their tiles, in place. It says what it assumed. */
export async function settleTiles(
  context: Context,
  materials: readonly Material[],
  evidence: TileEvidence,
): Promise<void> {
  const assumptions: Assumption[] = [];
  for (const material of materials) assumptions.push(await settle(context, material, evidence));
  for (const assumption of new Set(assumptions)) {
    if (assumption === 'single') continue;
    const names = materials.filter((_, index) => assumptions[index] === assumption).map(({ name }) => name);
    const quoted = listOfNames(names.map((name) => `"${name}"`));
    const message =
      assumption === 'udim'
        ? `The UVs of ${quoted} are taken as UDIM tiles, each with textures of its own; to wrap them instead, ${SWITCH} wrap.`
        : `The UVs of ${quoted} ${WRAPPED[assumption]}; if they are UDIM tiles, ${SWITCH} udim.`;
    const code = assumption === 'udim' ? 'udim-assumed' : 'wrapping-assumed';
    context.warn({ code, message, severity: 'note', material: names[0], materials: names });
  }
}

/** What does not fit the tiles of an imported project. Too many are an error, but the project opens, to be switched. */
export async function importedTileProblems(context: Context, project: Project): Promise<Problem[]> {
  try {
    const layout = await loadTileLayout(context, project);
    const covered = new Set(Object.values(layout).flatMap(({ tiles }) => tiles));
    const sets = tileSetsIn(project.materials.filter(({ id }) => Object.hasOwn(layout, id)));
    const spare = [...new Set(sets.flat().map(({ tile }) => tile))].filter((tile) => !covered.has(tile));
    const message = `No face lies on ${tileList(spare)}, so the images for that are not shown or exported.`;
    return [
      ...tileProblems(project, layout),
      ...(spare.length > 0 ? [{ code: 'unused-files', message }] : []),
    ];
  } catch (error) {
    if (isCancellation(error)) throw error;
    return [{ ...toErrorRecord(error), severity: 'error' }];
  }
}

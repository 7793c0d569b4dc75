import { basename } from '../files/paths';
import { withoutTile } from '../files/tile-names';
import type { Material } from '../layers/stack/material';
import { tileSetsIn } from '../layers/stack/tile-material';
import type { TileSurvey } from '../mesh/udim-tiles';
import { counted } from '../problems/counted';
import { listOfNames } from '../problems/list-of-names';
import type { Problem } from '../problems/problem';
import type { Project } from './project';
import { tilesOf, type TileLayout } from './split-tiles';

/** @example tileList([1001, 1002]); // 'tiles 1001 and 1002' */
export function tileList(tiles: readonly number[]): string {
  return `${tiles.length === 1 ? 'tile' : 'tiles'} ${listOfNames(tiles.map(String), 6)}`;
}

/** The faces of a UDIM material that do not lie on one tile each. */
export function strayFaceProblems(material: string, { tiles, strays, outside }: TileSurvey): Problem[] {
  const problems: Problem[] = [];
  if (strays.count > 0) {
    const message = `In "${material}", the UVs of ${counted(strays.count, 'triangle')} stray over the border of ${tileList(strays.tiles)}. Veneer cuts them there, and stretches the tile's edge where no tile lies beyond; keep each island within its tile for other programs.`;
    problems.push({ code: 'face-crosses-tiles', message, material });
  }
  if (outside > 0) {
    const message = `In "${material}", the UVs of ${counted(outside, 'triangle')} lie where UDIM has no tile (below 0, or past u = 10 or v = 100), so they share ${tileList(tiles.slice(0, 1))}; move those islands by whole tiles.`;
    problems.push({ code: 'face-outside-tiles', message, material });
  }
  return problems;
}

function imageProblems(material: Material, layout: TileLayout): Problem[] {
  const { name, udim, layers } = material;
  const sets = new Map(tileSetsIn(layers).map((set) => [set[0].file, set]));
  const nameOf = (file: string): string => basename(withoutTile(file));
  if (!udim) {
    const several = [...sets].filter(([, set]) => set.length > 1).map(([file]) => nameOf(file));
    const message = `"${name}" wraps its UVs, so it shows only one tile of ${listOfNames(several)}; switch its UV tiles to UDIM.`;
    return several.length > 0 ? [{ code: 'tiles-wrapped', message, material: name }] : [];
  }
  return [...sets].flatMap(([file, set]): Problem[] => {
    const lacking = tilesOf(material, layout).filter((tile) => !set.some((each) => each.tile === tile));
    const message = `${nameOf(file)} has no image for ${tileList(lacking)} of "${name}", so its layer gives nothing there; put the files beside the others and open the project again, unless that is meant.`;
    return lacking.length > 0 ? [{ code: 'missing-tiles', message, file, material: name }] : [];
  });
}

/** A file of each set of a UDIM material that would show more, on all tiles or on some, if an image appeared beside it. */
export function incompleteSets(material: Material, layout: TileLayout, tiles?: readonly number[]): string[] {
  if (!material.udim) return [];
  // Without faces, the images say which tiles there are.
  const isOpen = !tiles && !Object.hasOwn(layout, material.id);
  const wanted = tilesOf(material, layout).filter((tile) => tiles?.includes(tile) ?? true);
  return tileSetsIn(material.layers)
    .filter((set) => isOpen || wanted.some((tile) => !set.some((each) => each.tile === tile)))
    .map(([{ file }]) => file);
}

function bakeProblems({ bake }: Project, material: Material, layout: TileLayout): Problem[] {
  const { id, name, udim } = material;
  const results = bake.results.filter((each) => each.material === id && each.uvSet === 'first');
  const fitting = results.filter(({ tile }) => (tile !== undefined) === Boolean(udim));
  if (fitting.length < results.length) {
    const message = `"${name}" was baked ${udim ? 'before it had' : 'with'} UDIM tiles, so those maps are not used; bake again.`;
    return [{ code: 'stale-bake', message, material: name }];
  }
  const lacks = (tile: number): boolean =>
    fitting.some(({ map }) => !fitting.some((each) => each.map === map && each.tile === tile));
  const lacking = udim ? tilesOf(material, layout).filter(lacks) : [];
  const message = `"${name}" lacks baked maps on ${tileList(lacking)}; bake again.`;
  return lacking.length > 0 ? [{ code: 'unbaked-tiles', message, material: name }] : [];
}

/** Where faces, images or baked maps do not fit the tiles of a project's materials. */
export function tileProblems(project: Project, layout: TileLayout): Problem[] {
  return project.materials.flatMap((material) => [
    ...(Object.hasOwn(layout, material.id) ? strayFaceProblems(material.name, layout[material.id]) : []),
    ...imageProblems(material, layout),
    ...bakeProblems(project, material, layout),
  ]);
}

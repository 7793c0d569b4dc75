// UDIM tiles. All that draws, bakes or exports a project first splits it, and then sees only ordinary materials.
import { FIRST_TILE } from '../files/tile-names';
import { loadMesh, meshVersion } from '../formats/meshes/load-mesh';
import type { Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import { slotsOfMaterial } from '../layers/stack/material-slots';
import { tileMaterial, tileMaterialId, tileSetsIn } from '../layers/stack/tile-material';
import type { TiledSlots } from '../mesh/split-by-tile';
import { surveyTiles, type TileSurvey } from '../mesh/udim-tiles';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import type { Project } from './project';

/**
 * By material id, where the faces of each UDIM material lie. It depends only on the mesh, the materials' slots and
 * which of them are UDIM. A material with no faces on a mesh file has no entry.
 */
export type TileLayout = Record<string, TileSurvey & Pick<TiledSlots, 'covers'>>;

export async function loadTileLayout(context: Context, project: Project): Promise<TileLayout> {
  const tiled = project.materials.filter(({ udim }) => udim);
  if (tiled.length === 0 || project.mesh.kind !== 'file') return {};
  const [mesh, version] = [await loadMesh(context, project.mesh), await meshVersion(context, project.mesh)];
  const entries: [string, TileLayout[string]][] = [];
  for (const { id } of mesh.uvs ? tiled : []) {
    const slots = slotsOfMaterial(project, mesh.slots, id);
    if (slots.length === 0) continue;
    const key = `tiles:${version}:${slots.join()}`;
    const survey = await context.cache.obtain(key, async () => surveyTiles(mesh, slots));
    entries.push([id, { ...survey, covers: slots.map((slot) => mesh.slots[slot]) }]);
  }
  return Object.fromEntries(entries);
}

/** A UDIM material's tiles, ascending: those that its faces lie on, or without faces those of its images. */
export function tilesOf({ id, name, layers }: Material, layout: TileLayout): number[] {
  const tiles = Object.hasOwn(layout, id)
    ? layout[id].tiles
    : [...new Set(tileSetsIn(layers).flatMap((set) => set.map(({ tile }) => tile)))].sort((a, b) => a - b);
  if (tiles.length <= LIMITS.udimTiles) return tiles.length > 0 ? tiles : [FIRST_TILE];
  const message = `The images of "${name}" are past the limit of ${LIMITS.udimTiles} UDIM tiles for a material; split it into several.`;
  throw new VeneerError('too-many-tiles', message);
}

/** The editor compares materials by identity. */
const split = new WeakMap<Material, { key: string; materials: Material[] }>();

function materialsOfTiles(material: Material, layout: TileLayout): Material[] {
  const tiles = tilesOf(material, layout);
  const hasFaces = Object.hasOwn(layout, material.id);
  const key = `${hasFaces} ${tiles.join()}`;
  const known = Object.isFrozen(material) && split.get(material);
  if (known && known.key === key) return known.materials;
  const materials = tiles.map((tile) => tileMaterial(material, tile));
  // A built-in mesh shows the first tile.
  if (!hasFaces) Object.assign(materials[0], { slot: material.slot, sampling: material.sampling });
  split.set(material, { key, materials });
  return materials;
}

/**
 * A stand-in for the project with a material for each UDIM tile, whose `tileOf` says what it was made from. Its mesh
 * has a slot for each, with the tile's UVs in the unit square. It is never saved. A project without UDIM materials,
 * or one that is split already, is returned as it is.
 */
export function splitTiles(project: Project, layout: TileLayout): Project {
  const tiled = project.materials.filter(({ udim }) => udim);
  if (tiled.length === 0) return project;
  const materials = project.materials.flatMap((each) => (each.udim ? materialsOfTiles(each, layout) : each));
  const idsOf = (id: string): string[] =>
    materials.flatMap((each) => ((each.tileOf?.material ?? each.id) === id ? [each.id] : []));
  const slots = tiled.flatMap(({ id, slot }) =>
    Object.hasOwn(layout, id) ? [{ slot, covers: layout[id].covers }] : [],
  );
  const results = project.bake.results.flatMap((result) => {
    const { tile, ...plain } = result;
    if (!tiled.some(({ id }) => id === result.material)) return [result];
    if (tile !== undefined) return [{ ...plain, material: tileMaterialId(result.material, tile) }];
    // The second UV set has no tiles, so all share a map that lies on it.
    return result.uvSet === 'second'
      ? idsOf(result.material).map((material) => ({ ...plain, material }))
      : [];
  });
  return {
    ...project,
    mesh: project.mesh.kind === 'file' && slots.length > 0 ? { ...project.mesh, tiled: slots } : project.mesh,
    materials,
    bake: { ...project.bake, results, skippedMaterials: project.bake.skippedMaterials.flatMap(idsOf) },
  };
}

/**
 * @example
 * const tiled = await loadSplitProject(context, project);
 * for (const { id, tileOf } of tiled.materials) await evaluateMaterial(context, materialOnMesh(tiled, id));
 */
export async function loadSplitProject(context: Context, project: Project): Promise<Project> {
  return splitTiles(project, await loadTileLayout(context, project));
}

/** In a split project, the materials that stand for one of the project's own: its tiles, or else itself. */
export function materialsFor({ materials }: Project, materialId: string): Material[] {
  return materials.filter(({ id, tileOf }) => (tileOf?.material ?? id) === materialId);
}

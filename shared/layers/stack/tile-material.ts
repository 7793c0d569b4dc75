// One tile of a UDIM material is evaluated as a material of its own.
import { tileOrigin, type TileFile } from '../../files/tile-names';
import type { Size } from '../../image/image';
import { tileSlot } from '../../mesh/split-by-tile';
import { readsImage, tileSetOf } from './image-source';
import type { Material } from './material';
import { isInPlace, type ProjectionChain } from './projection';
import type { Source } from './source';

export function tileMaterialId(materialId: string, tile: number): string {
  return `${materialId} <${tile}>`;
}

export function sizeOfTile(material: Material, tile: number): Size {
  const { width, height } = material.tileSizes?.find((each) => each.tile === tile) ?? material;
  return { width, height };
}

/**
 * A copy of part of a stack, with each object replaced after its members. What is unchanged keeps its identity.
 * Strokes are passed over.
 */
export function mapObjects<T>(value: T, replace: (object: object) => object): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) && typeof value[0] === 'number') return value;
  const entries = Object.entries(value);
  const members = entries.map(([key, member]) => (key === 'paint' ? member : mapObjects(member, replace)));
  const isSame = members.every((member, index) => member === entries[index][1]);
  if (Array.isArray(value)) return isSame ? value : (members as T);
  const copy = isSame ? value : Object.fromEntries(entries.map(([key], index) => [key, members[index]]));
  return replace(copy) as T;
}

/** The files of each tile set that part of a stack reads. */
export function tileSetsIn(value: unknown): TileFile[][] {
  const sets: TileFile[][] = [];
  mapObjects(value, (object) => {
    const tiles = readsImage(object) && tileSetOf(object);
    if (tiles) sets.push(tiles);
    return object;
  });
  return sets;
}

const [BLACK, WHITE] = [0, 1].map((value): Source => ({ kind: 'constant', value }));

/** Where a set has no image for the tile, the feed gives nothing, but its channel stays in use as on other tiles. */
function onTile(object: object, tile: number): object {
  if (readsImage(object) && object.tiles) {
    const { tiles: _, ...plain } = object;
    const file = tileSetOf(object) ? object.tiles.find((each) => each.tile === tile)?.file : object.file;
    return file === undefined && 'kind' in object ? BLACK : { ...plain, file };
  }
  if ('source' in object && object.source === BLACK && 'opacity' in object) return { ...object, opacity: 0 };
  const source = object as Source;
  if (source.kind !== 'geometry' || !source.tiles) return object;
  return source.tiles.includes(tile) ? WHITE : { kind: 'geometry', parts: source.parts };
}

/** The same stack with the tile's size, slot and images. It names no file of another tile. */
export function tileMaterial(material: Material, tile: number): Material {
  const { udim: _udim, tileSizes: _sizes, ...plain } = material;
  return {
    ...plain,
    ...sizeOfTile(material, tile),
    id: tileMaterialId(material.id, tile),
    slot: tileSlot(material.slot, tile),
    // Past a tile's edge lies another tile, and not its own far side.
    sampling: { ...material.sampling, wrapU: 'clamp', wrapV: 'clamp' },
    layers: mapObjects(material.layers, (object) => onTile(object, tile)),
    tileOf: { material: material.id, tile },
  };
}

/** Moves a placement in UV space so that it goes on from one tile to the next, as it does on the mesh's own UVs. */
export function placedOnTile(placement: ProjectionChain, { tileOf }: Material): ProjectionChain {
  if (!tileOf || placement.projector || isInPlace(placement)) return placement;
  const [u, v] = tileOrigin(tileOf.tile);
  const [outer, ...inner] = placement.tilings;
  const angle = (outer.rotation * Math.PI) / 180;
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const [across, up] = [cosine * u + sine * v, cosine * v - sine * u].map(
    (turned, axis) => outer.offset[axis] + turned * outer.tiling[axis],
  );
  return { tilings: [{ ...outer, offset: [across, up] }, ...inner] };
}

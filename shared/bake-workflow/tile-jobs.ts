import { uvSetOf, type MaterialJob } from '../bake/bake-material';
import type { Size } from '../image/image';
import type { Context } from '../jobs/context';
import { VeneerError } from '../problems/problem';
import { tileList } from '../project/tile-problems';

/** What a material, or one of its UDIM tiles, gets of a bake. */
export interface TextureJob {
  job: MaterialJob;
  tile?: number;
}

interface TileOfMaterial {
  tile: number;
  isFirst: boolean;
  /** Of the whole material. */
  slots: number[];
  size: Size;
}

/** The second UV set has no tiles, so the maps that go on it are baked once for all, along with the first tile. */
export function jobsOfTile(job: MaterialJob, { tile, isFirst, slots, size }: TileOfMaterial): TextureJob[] {
  const onSet = (uvSet: number): MaterialJob['settings'] => ({
    ...job.settings,
    maps: job.settings.maps.filter((map) => uvSetOf(map, { ...job, slots }) === uvSet),
  });
  return [
    { job: { ...job, settings: onSet(0) }, tile },
    ...(isFirst ? [{ job: { scene: job.scene, settings: onSet(1), slots, size } }] : []),
  ].filter(({ job }) => job.settings.maps.length > 0);
}

/** The context for one texture, whose warnings say which tile they are of. */
export function namingTile(context: Context, tile: number | undefined): Context {
  if (tile === undefined) return context;
  return {
    ...context,
    warn(problem) {
      const quoted = `"${problem.material}"`;
      context.warn({
        ...problem,
        message: problem.message.replace(quoted, () => `tile ${tile} of ${quoted}`),
      });
    },
  };
}

export function checkTiles(wanted: readonly number[], tiles: readonly (number | undefined)[]): void {
  const unknown = wanted.find((tile) => !tiles.includes(tile));
  if (unknown === undefined) return;
  const present = [...new Set(tiles.filter((tile) => tile !== undefined))].sort((a, b) => a - b);
  const remedy =
    present.length > 0 ? `choose from ${tileList(present)}` : 'no material to bake has UDIM tiles';
  throw new VeneerError('usage', `There is no tile ${unknown}; ${remedy}.`);
}

import { InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { FIRST_TILE, LAST_TILE } from '@shared/files/tile-names';

export const uvTilesOption = new Option(
  '--uv-tiles <mode>',
  'whether each UV tile has textures of its own, or all wrap into one (default: by the UVs and images)',
).choices(['udim', 'wrap'] as const);

/** Collects `1001`, `1001,1003` and `1001-1004`. */
function parseTiles(text: string, earlier: number[] = []): number[] {
  const tiles = text.split(',').flatMap((part) => {
    const [, first, last = first] = /^(\d{4})(?:-(\d{4}))?$/.exec(part.trim()) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (from >= FIRST_TILE && to <= LAST_TILE && from <= to)
      return Array.from({ length: to - from + 1 }, (_, index) => from + index);
    throw new InvalidArgumentError(`Give tiles from ${FIRST_TILE} to ${LAST_TILE}, as in 1001,1003-1005.`);
  });
  return [...earlier, ...tiles];
}

export const tileOption = new Option(
  '--tile <numbers>',
  'only these UDIM tiles, as in 1001,1003-1005',
).argParser(parseTiles);

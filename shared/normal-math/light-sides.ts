import { stemOf } from '../files/path-parts';
import { degrees } from '../math/scalar';

const SIDES: Readonly<Record<string, readonly [number, number]>> = {
  right: [1, 0],
  east: [1, 0],
  top: [0, 1],
  above: [0, 1],
  up: [0, 1],
  north: [0, 1],
  left: [-1, 0],
  west: [-1, 0],
  bottom: [0, -1],
  below: [0, -1],
  down: [0, -1],
  south: [0, -1],
};

/**
 * Where each photo's light comes from, in degrees counter-clockwise from the right: as the names say if each names
 * a side of its own, such as `tile_top-left.jpg`, and otherwise evenly spaced in the order given.
 */
export function guessAzimuths(paths: readonly string[]): number[] {
  const words = paths.map(wordsOf);
  // A word that all names share, as in "table_top_left", is not about the light.
  const named = words.map((own) =>
    azimuthOf(own.filter((word) => !words.every((each) => each.includes(word)))),
  );
  const distinct = new Set(named.filter((azimuth) => azimuth !== undefined));
  return distinct.size === paths.length
    ? [...distinct]
    : paths.map((_, index) => (360 * index) / paths.length);
}

function wordsOf(path: string): string[] {
  const stem = stemOf(path).replace(/([a-z])([A-Z])/g, '$1 $2');
  return stem.toLowerCase().split(/[^a-z]+/);
}

function azimuthOf(words: string[]): number | undefined {
  const sides = words.filter((word) => Object.hasOwn(SIDES, word)).map((word) => SIDES[word]);
  const [x, y] = [0, 1].map((axis) => sides.reduce((sum, side) => sum + side[axis], 0));
  return x === 0 && y === 0 ? undefined : Math.round(degrees(Math.atan2(y, x)) + 360) % 360;
}

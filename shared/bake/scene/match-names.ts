import { allocateShared } from '../../jobs/shared-memory';
import { triangleCount, type Mesh } from '../../mesh/mesh';
import type { Problem } from '../../problems/problem';

/** A group for each triangle. A low-poly triangle of group 0 sees the whole high-poly. */
export interface Matching {
  low?: Uint16Array;
  high?: Uint16Array;
  problems: Problem[];
}

// What follows the suffix, as in `bolt_high.001` or `hull_high_rivets`, tells pieces of one object apart.
const LOW = /^(.*)[_ .-](?:low|lo|lp|lowpoly)(?![a-z])/i;
const HIGH = /^(.*)[_ .-](?:high|hi|hp|highpoly)(?![a-z])/i;
const MAX_GROUPS = 65535;

function stemsOf({ parts }: Mesh, suffix: RegExp): (string | undefined)[] {
  return parts.map(({ object }) => suffix.exec(object)?.[1].toLowerCase());
}

function groupsOf(mesh: Mesh, groupOfPart: number[]): Uint16Array {
  const groups = allocateShared(Uint16Array, triangleCount(mesh));
  mesh.parts.forEach(({ firstTriangle, triangleCount: count }, part) =>
    groups.fill(groupOfPart[part], firstTriangle, firstTriangle + count),
  );
  return groups;
}

function numbered(names: (string | undefined)[]): Map<string | undefined, number> {
  return new Map([...new Set(names)].slice(0, MAX_GROUPS).map((name, index) => [name, index + 1]));
}

/** Pairs NAME_low with NAME_high. Where no names pair, every ray sees everything. */
export function matchByName(low: Mesh, high: Mesh): Matching {
  const [lowStems, highStems] = [stemsOf(low, LOW), stemsOf(high, HIGH)];
  const offered = new Set(highStems);
  const numbers = numbered(lowStems.filter((stem) => stem !== undefined && offered.has(stem)));
  const [ofLow, ofHigh] = [lowStems, highStems].map((stems) => stems.map((stem) => numbers.get(stem) ?? 0));
  if (numbers.size === 0 || [...ofLow, ...ofHigh].every((group) => group === 1)) return { problems: [] };

  const lonely = ({ parts }: Mesh, groups: number[]): string[] => [
    ...new Set(parts.filter((_, part) => groups[part] === 0).map(({ object }) => object)),
  ];
  const [lonelyLow, lonelyHigh] = [lonely(low, ofLow), lonely(high, ofHigh)];
  const message =
    lonelyLow.length > 0
      ? `No high-poly object is named after ${listed(lonelyLow)}, so its rays see every object; name the pair NAME_low and NAME_high.`
      : `No low-poly object is named after ${listed(lonelyHigh)}, so it is not baked; name it NAME_high after its NAME_low, or turn off matching by name.`;
  const problems = lonelyLow.length + lonelyHigh.length > 0 ? [{ code: 'unmatched-object', message }] : [];
  return { low: groupsOf(low, ofLow), high: groupsOf(high, ofHigh), problems };
}

/** For a mesh that is baked onto itself, each object is its own partner. */
export function matchWithItself(mesh: Mesh): Matching {
  const numbers = numbered(mesh.parts.map(({ object }) => object));
  if (numbers.size < 2) return { problems: [] };
  const groups = groupsOf(
    mesh,
    mesh.parts.map(({ object }) => numbers.get(object) ?? 0),
  );
  return { low: groups, high: groups, problems: [] };
}

function listed(names: string[]): string {
  const shown = names.slice(0, 3).map((name) => `"${name}"`);
  return shown.join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}

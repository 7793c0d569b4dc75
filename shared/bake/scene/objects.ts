// Which objects take part in a bake, and which of them see each other.
import { helperObjectsOf, type HelperKind } from '../../mesh/helper-objects';
import type { Mesh } from '../../mesh/mesh';
import { commaListOfNames } from '../../problems/list-of-names';
import { VeneerError, type Problem } from '../../problems/problem';
import type { BakeSettings, ObjectRule } from '../settings/settings';
import { namesItsSide, pairByName } from './match-names';

export interface BakeObject {
  name: string;
  /** What its name says that it is. Such objects are excluded unless a rule includes them. */
  helper?: HelperKind;
  excluded: boolean;
  /** Objects of one group see each other. A low-poly object of group 0 sees the whole high-poly. */
  group: number;
}

export interface BakeObjects {
  low: BakeObject[];
  /** Empty where the mesh is baked onto itself. */
  high: BakeObject[];
}

/** Groups are stored in 16 bits, and the last is for excluded objects. */
const MAX_GROUP = 65534;
const HELPER_LABELS: Record<HelperKind, string> = {
  collision: 'collision hulls',
  lod: 'lower levels of detail',
};

/** Up to three names in quotes, for a message. */
export function listed(names: string[]): string {
  return commaListOfNames(
    names.map((name) => `"${name}"`),
    3,
  );
}

/** Applies the artist's rules and the conventions of naming. */
export function planObjects(
  low: Mesh,
  high: Mesh | undefined,
  { objects: rules, rays }: Pick<BakeSettings, 'objects' | 'rays'>,
  { keepsHelpers = false } = {},
): { objects: BakeObjects; problems: Problem[] } {
  const objects = {
    low: objectsOf(low, 'low', rules, keepsHelpers),
    high: high ? objectsOf(high, 'high', rules, keepsHelpers) : [],
  };
  const [lows, highs] = [objects.low, objects.high].map((all) => all.filter(({ excluded }) => !excluded));
  if (lows.length === 0 || (high && highs.length === 0)) {
    const side = lows.length === 0 ? 'mesh' : 'high-poly';
    throw new VeneerError(
      'no-objects',
      `Every object of the ${side} is excluded from the bake; include one.`,
    );
  }
  if (high) pair(lows, highs, rules, rays.matchNames);
  else if (rays.matchNames && lows.length > 1) lows.forEach((object, index) => (object.group = index + 1));
  for (const object of [...lows, ...highs]) if (object.group > MAX_GROUP) object.group = 0;
  const problems = [...helperNotes(objects), ...(high ? unpairedProblems(lows, highs, rays.matchNames) : [])];
  return { objects, problems };
}

function objectsOf(
  mesh: Mesh,
  side: ObjectRule['mesh'],
  rules: ObjectRule[],
  keepsHelpers: boolean,
): BakeObject[] {
  const helpers = keepsHelpers ? undefined : helperObjectsOf(mesh);
  const chosen = new Map(
    rules.filter((rule) => rule.mesh === side).map((rule) => [rule.name, rule.excluded]),
  );
  return [...new Set(mesh.parts.map(({ object }) => object))].map((name) => {
    const helper = helpers?.get(name);
    return { name, helper, excluded: chosen.get(name) ?? helper !== undefined, group: 0 };
  });
}

function pair(lows: BakeObject[], highs: BakeObject[], rules: ObjectRule[], matchNames: boolean): void {
  if (matchNames) {
    const paired = pairByName(
      lows.map(({ name }) => name),
      highs.map(({ name }) => name),
    );
    for (const object of lows) object.group = paired.low.get(object.name) ?? 0;
    for (const object of highs) object.group = paired.high.get(object.name) ?? 0;
  }
  let count = lows.reduce((greatest, { group }) => Math.max(greatest, group), 0);
  for (const { mesh, name, partner } of rules) {
    const high = mesh === 'high' ? highs.find((each) => each.name === name) : undefined;
    const low = high && lows.find((each) => each.name === partner);
    if (low) high.group = low.group ||= ++count;
  }
  // A rule may have taken an object's only partner away.
  const offered = new Set(highs.map(({ group }) => group));
  for (const object of lows) if (!offered.has(object.group)) object.group = 0;
}

function helperNotes({ low, high }: BakeObjects): Problem[] {
  return Object.entries(HELPER_LABELS).flatMap(([kind, label]): Problem[] => {
    const names = [...low, ...high]
      .filter(({ helper, excluded }) => excluded && helper === kind)
      .map(({ name }) => name);
    const message = `Left out of the bake as ${label}: ${listed([...new Set(names)])}.`;
    return names.length > 0 ? [{ code: 'helper-objects', severity: 'note', message }] : [];
  });
}

function unpairedProblems(lows: BakeObject[], highs: BakeObject[], matchNames: boolean): Problem[] {
  const [lonelyLow, lonelyHigh] = [lows, highs].map((all) =>
    all.filter(({ group }) => group === 0).map(({ name }) => name),
  );
  const isMeantToPair =
    lonelyLow.length < lows.length ||
    (lows.length > 1 &&
      highs.length > 1 &&
      (lows.some(({ name }) => namesItsSide(name, 'low')) ||
        highs.some(({ name }) => namesItsSide(name, 'high'))));
  if (!isMeantToPair) return [];
  const causes = [
    matchNames &&
      lonelyLow.length > 0 &&
      `No high-poly object is named after ${listed(lonelyLow)}, so its rays see every object`,
    matchNames &&
      lonelyLow.length > 0 &&
      lonelyHigh.length > 0 &&
      `and the high-poly's ${listed(lonelyHigh)} has no partner either`,
    lonelyLow.length === 0 &&
      lonelyHigh.length > 0 &&
      `No low-poly object is named after ${listed(lonelyHigh)}, so it is not baked`,
  ].filter(Boolean);
  const message = `${causes.join(', ')}; name each pair NAME_low and NAME_high, or pair them under Objects (--pair).`;
  return causes.length > 0 ? [{ code: 'unmatched-object', message }] : [];
}

/** The low-poly's slots that some object in the bake uses. */
export function slotsInBake(low: Mesh, objects: BakeObjects): Set<number> {
  const included = new Set(objects.low.flatMap(({ name, excluded }) => (excluded ? [] : name)));
  return new Set(low.parts.flatMap(({ object, slot }) => (included.has(object) ? slot : [])));
}

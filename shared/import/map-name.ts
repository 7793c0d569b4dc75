// Reads file names together. What they share names the set, and what varies among them names the roles.
import { stemOf } from '../files/path-parts';
import { basename, dirname } from '../files/paths';
import { ROLE_OF_WORD, type NamedRole } from './map-words';
import { finalLetters, readingsOf, type NameReading } from './name-readings';
import { splitTags, type NameTags } from './name-tags';

/** What a file's name says. */
export interface MapName extends Pick<NameTags, 'colorSpace' | 'isSpecularWorkflow'> {
  /** The name of its texture set, as written. It may be empty. */
  set: string;
  /** What tells it from other images of the same set and role: a number, a side, a level of detail or a UDIM tile. */
  variant: string;
  role?: NamedRole;
  /** The word that says the role. */
  word?: string;
  /** The name says OpenGL or DirectX. */
  statesGreen?: boolean;
  /** Present if the role is a guess that the texels must confirm: the set that it belongs to if they do not. */
  setIfNoMap?: string;
}

interface ParsedName {
  tags: NameTags;
  readings: NameReading[];
}

/** For comparing names that differ only in case and separators. */
export function foldName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
}

/** Reads one name with no set around it. Prefer `readMapNames` where the other files are known. */
export function readMapName(path: string): MapName {
  return readMapNames([path])[0];
}

/**
 * One result for each path. A word that belongs to the name of one of a mesh's `materials` is no role.
 *
 * @example
 * readMapNames(['robot_arm.png', 'robot_normal.png'])[0].role; // 'orm'
 * readMapNames(['robot_arm.png', 'robot_leg.png'])[0].role; // undefined
 */
export function readMapNames(paths: readonly string[], materials: readonly string[] = []): MapName[] {
  const names = withoutGarments(withoutSeries(paths.map((path) => parse(path, paths))));
  const hasSiblings = siblingTest(names);
  const slots = materials.map(foldName).filter(Boolean);
  const chosen = names.map(({ readings }) =>
    bestReading(
      readings.filter((each) => !namesMaterial(each, slots, hasSiblings(each))),
      hasSiblings,
    ),
  );
  const sets = new Set(
    chosen.flatMap((each) => (each && each.evidence !== 'lobe' ? [foldName(each.before)] : [])),
  );

  return names.map(({ tags: { rest, variants, colorSpace, isSpecularWorkflow } }, index): MapName => {
    const reading = chosen[index];
    const plain = { set: rest, variant: variants.join('_'), colorSpace, isSpecularWorkflow };
    if (!reading) return plain;
    const { role, word, before, after, evidence, statesGreen } = reading;
    const isSupported = hasSiblings(reading);
    // An image that bears the name of a set is that set's color map or preview, as `Metal032.png` is.
    if (sets.has(foldName(rest)) && !(evidence === 'firm' && isSupported)) return plain;
    const isGuess = evidence.endsWith('letter') || (evidence === 'everyday' && !isSupported);
    return {
      ...plain,
      ...{ role, word, statesGreen },
      set: before || after,
      variant: [before && after, ...variants].filter(Boolean).join('_'),
      setIfNoMap: isGuess ? (isSupported ? before : rest) : undefined,
    };
  });
}

function parse(path: string, all: readonly string[]): ParsedName {
  const tags = splitTags(stemOf(path));
  const readings = readingsOf(tags);
  // Some libraries keep a folder for each role, with the same file names in each.
  const word = foldName(basename(dirname(path))).replace(/(maps?|(?<!s)s)$/, '');
  const role = ROLE_OF_WORD.get(word);
  const isTwin = (other: string): boolean =>
    dirname(other) !== dirname(path) && stemOf(other) === stemOf(path);
  if (
    role &&
    readings.every(({ evidence }) => evidence !== 'firm') &&
    (word === 'preview' || all.some(isTwin))
  )
    return { tags, readings: [{ role, word, before: tags.rest, after: '', evidence: 'firm' }] };
  return { tags, readings };
}

const keyOf = ({ before, after }: { before: string; after: string }): string =>
  `${foldName(before)}|${foldName(after)}`;

/** Drops the letters that number variants (A, B), or name sides (L, R) or directions (N, W). */
function withoutSeries(names: ParsedName[]): ParsedName[] {
  const found = new Set(
    names
      .flatMap(({ tags }) => finalLetters(tags.rest) ?? [])
      .map((each) => `${keyOf(each)}|${each.letters}`),
  );
  const isInSeries = (reading: NameReading): boolean => {
    const has = (letter: string): boolean => found.has(`${keyOf(reading)}|${letter}`);
    return (
      reading.evidence.endsWith('letter') && (has('w') || (!has('n') && (has('l') || (has('a') && has('b')))))
    );
  };
  return names.map(({ tags, readings }) => ({
    tags,
    readings: readings.filter((each) => !isInSeries(each)),
  }));
}

/** A clear coat has no base color. Beside `Hero_Coat_BaseColor`, `Hero_Coat_Normal` belongs to a coat to wear. */
function withoutGarments(names: ParsedName[]): ParsedName[] {
  const colored = new Set(
    names.flatMap(({ readings }) =>
      readings.filter(({ word }) => /^(base|albedo|diff)/.test(word)).map(({ before }) => foldName(before)),
    ),
  );
  const isGarment = ({ evidence, word, before }: NameReading): boolean =>
    evidence === 'lobe' && word.startsWith('coat ') && colored.has(`${foldName(before)}coat`);
  return names.map(({ tags, readings }) => ({ tags, readings: readings.filter((each) => !isGarment(each)) }));
}

/** Tests whether another file has the same name as a reading's, but for a word of another role. */
function siblingTest(names: readonly ParsedName[]): (reading: NameReading) => boolean {
  const rolesByKey = new Map<string, Set<NamedRole>>();
  for (const reading of names.flatMap(({ readings }) => readings)) {
    if (reading.evidence !== 'firm' && reading.evidence !== 'letter') continue;
    rolesByKey.set(
      keyOf(reading),
      (rolesByKey.get(keyOf(reading)) ?? new Set<NamedRole>()).add(reading.role),
    );
  }
  return (reading) => [...(rolesByKey.get(keyOf(reading)) ?? [])].some((role) => role !== reading.role);
}

/** Whether a doubtful role word is the end of a material's name, as `arm` is of `robot_arm`. */
function namesMaterial(
  { evidence, before, word }: NameReading,
  materials: string[],
  isSupported: boolean,
): boolean {
  if (evidence === 'firm') return false;
  const [part] = word.split(' ');
  const whole = foldName(before + part);
  const isMapOfAnother =
    evidence !== 'lobe' &&
    isSupported &&
    (!before || materials.some((name) => foldName(before).endsWith(name)));
  return materials.some(
    (name) => (before && name === whole) || (!isMapOfAnother && name.endsWith(part) && whole.endsWith(name)),
  );
}

function bestReading(
  readings: NameReading[],
  hasSiblings: (reading: NameReading) => boolean,
): NameReading | undefined {
  const isFirm = ({ evidence }: NameReading): boolean => evidence === 'firm';
  const preferences: ((reading: NameReading) => boolean)[] = [
    (each) => each.evidence === 'lobe' && hasSiblings(each),
    (each) => isFirm(each) && hasSiblings(each),
    hasSiblings,
    (each) => each.evidence === 'lobe' && /^(clearcoat|subsurface|sss|anisotrop)/.test(each.word),
    isFirm,
    (each) => (each.evidence === 'everyday' || each.evidence === 'letter') && each.after === '',
  ];
  return preferences.map((test) => readings.find(test)).find(Boolean);
}

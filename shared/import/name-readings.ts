// Every way in which one file name can be split into a set and a role. map-name.ts chooses among them.
import {
  DOUBTFUL_PACKINGS,
  EVERYDAY_WORDS,
  LOBE_ROLES,
  OTHER_LOBES,
  ROLE_OF_WORD,
  SET_SUFFIXES,
  SET_WORDS,
  SUFFIXES,
  UNREAL_SUFFIXES,
  type NamedRole,
} from './map-words';
import type { NameTags } from './name-tags';
import { tidy, wordsOf, type Word } from './name-words';

export interface NameReading {
  role: NamedRole;
  /** The word that says the role, in lower case and without separators. */
  word: string;
  /** The rest of the name, on each side of that word. */
  before: string;
  after: string;
  /**
   * - `firm`: the word has no other meaning.
   * - `everyday`, `letter`: it may be part of the name, so the set or the texels must agree.
   * - `set`, `set-letter`: it counts only if the set agrees.
   * - `lobe`: a role word beside another part of the shading than its base, as in `CoatRoughness`.
   */
  evidence: 'firm' | 'everyday' | 'letter' | 'set' | 'set-letter' | 'lobe';
  /** The name says OpenGL or DirectX. */
  statesGreen?: boolean;
}

const MAX_WORDS_IN_ROLE = 4;
const DIRECTX = /^(dx|directx)$/;
const GREEN = /^(dx|directx|gl|ogl|opengl)$/;

/** Those that end later come first, and of these the longer. */
export function readingsOf(tags: NameTags): NameReading[] {
  const words = wordsOf(tags.rest);
  const readings: NameReading[] = [];
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(end - MAX_WORDS_IN_ROLE, 0); start < end; start++)
      readings.push(...phraseReadings(tags, words, start, end));
  }
  const letter = letterReading(tags);
  // In `Eye_BaseColor_R` the letter is a side.
  const followsRole =
    letter &&
    readings.some(
      ({ evidence, before, word }) =>
        evidence === 'firm' &&
        letter.before.length > before.length &&
        wordsOf(letter.before.slice(before.length))
          .map(({ text }) => text)
          .join('') === word,
    );
  return letter && !followsRole ? [letter, ...readings] : readings;
}

function phraseReadings(tags: NameTags, words: Word[], start: number, end: number): NameReading[] {
  const phrase = words
    .slice(start, end)
    .map(({ text }) => text)
    .join('');
  // Poliigon appends the bit depth, as in NRM16.
  const word = [
    phrase,
    phrase.replace(/(map|tex|texture)$/, ''),
    phrase.replace(/(?<=nrm|disp|bump)(16|32)$/, ''),
  ].find((each) => ROLE_OF_WORD.has(each));
  const named = ROLE_OF_WORD.get(word ?? '');
  if (!word || !named) return [];
  const around = (first: number, last: number): Pick<NameReading, 'before' | 'after'> => ({
    before: tidy(tags.rest.slice(0, words[first].start)),
    after: tidy(tags.rest.slice(words[last - 1].end)),
  });
  const says = (at: number, pattern: RegExp): boolean => pattern.test(words[at]?.text ?? '');

  const isNormal = named === 'normal' || named === 'normal-dx';
  const [first, last] = [
    start - Number(isNormal && says(start - 1, GREEN)),
    end + Number(isNormal && says(end, GREEN)),
  ];
  const reading: NameReading = {
    role: isNormal && words.some(({ text }) => DIRECTX.test(text)) ? 'normal-dx' : named,
    word,
    ...around(first, last),
    evidence: evidenceOf(tags, word, words.slice(start, end)),
    statesGreen: isNormal && (words.some(({ text }) => GREEN.test(text)) || /(dx|directx|gl)$/.test(word)),
  };
  const lobes = [
    [first - 2, first],
    [first - 1, first],
    [last, last + 2],
    [last, last + 1],
  ].flatMap(([from, to]): NameReading[] => {
    const lobe =
      from < 0 || to > words.length
        ? ''
        : words
            .slice(from, to)
            .map(({ text }) => text)
            .join('');
    // A clear coat has no base color, but a coat to wear has.
    const isPart = lobe !== 'detail' && /^(base|albedo|diff)/.test(word);
    if (!OTHER_LOBES.includes(lobe) || isPart) return [];
    return [
      {
        role: LOBE_ROLES[lobe]?.[reading.role] ?? 'other',
        statesGreen: reading.statesGreen,
        word: `${lobe} ${word}`,
        ...around(Math.min(from, first), Math.max(to, last)),
        evidence: 'lobe',
      },
    ];
  });
  return [...lobes, reading];
}

function evidenceOf(
  { rest, hasSize }: NameTags,
  word: string,
  [first, second]: (Word | undefined)[],
): NameReading['evidence'] {
  // Poly Haven's packed maps end in `_arm_4k`.
  if (word === 'arm' && (hasSize || rest.endsWith('ARM'))) return 'everyday';
  if (SET_WORDS.includes(word) || DOUBTFUL_PACKINGS.has(word)) return 'set';
  // In `rusty_metal_roughness` the metal is the material, unlike in `rusty_metalRoughness`.
  if (first?.text === 'metal' && second && second.start > first.end && word !== 'metal') return 'set';
  return EVERYDAY_WORDS.includes(word) ? 'everyday' : 'firm';
}

/** The last word of a name, or the last before its number, if that is one or two letters. */
export function finalLetters(name: string): { letters: string; before: string; after: string } | undefined {
  const match = /[_-](b-o|n-t|[a-z]{1,2})(?:[_-](\d+))?$/i.exec(name);
  return match
    ? { letters: match[1].toLowerCase(), before: name.slice(0, match.index), after: match.at(2) ?? '' }
    : undefined;
}

function letterReading({ rest, isUnreal }: NameTags): NameReading | undefined {
  const { letters = '', before = '', after = '' } = finalLetters(rest) ?? {};
  const role =
    (isUnreal ? UNREAL_SUFFIXES.get(letters) : undefined) ??
    SUFFIXES.get(letters) ??
    SET_SUFFIXES.get(letters);
  return (
    role && {
      role,
      word: letters,
      before,
      after,
      evidence: SET_SUFFIXES.has(letters) && !isUnreal ? 'set-letter' : 'letter',
    }
  );
}

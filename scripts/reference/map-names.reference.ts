import { MAP_ROLE_NAMES, MAP_ROLES, type MapRole } from '@shared/import/map-roles';
import {
  EVERYDAY_WORDS,
  OTHER_LOBES,
  OTHER_WORDS,
  PREVIEW_WORDS,
  SET_SUFFIXES,
  SET_WORDS,
  SUFFIXES,
  UNREAL_SUFFIXES,
} from '@shared/import/map-words';
import { table } from './markdown';

const code = (words: string[]): string => words.map((word) => `\`${word}\``).join(', ');

function row(role: MapRole): string[] {
  const { label, words } = MAP_ROLES[role];
  const letters = (suffixes: Map<string, MapRole>): string =>
    code([...suffixes].filter(([, own]) => own === role).map(([suffix]) => `_${suffix.toUpperCase()}`));
  return [label, code(words), letters(SUFFIXES), letters(SET_SUFFIXES), letters(UNREAL_SUFFIXES)];
}

export function pages(): Record<string, string> {
  const named = MAP_ROLE_NAMES.filter((role) => MAP_ROLES[role].words.length > 0);
  const parts = [
    '# Map names',
    'The words in a file name that give an image its role when it is [imported](../importing.md). Letter case and ' +
      'separators do not matter, and `map` may follow. Where two images offer one channel, the earlier row has it.',
    table(
      ['Role', 'Words', 'At the end', 'At the end, in a set or after `T_`', 'At the end, after `T_`'],
      named.map(row),
    ),
    `These words mark an image that feeds no channel: ${code(OTHER_WORDS)}. These mark a preview: ${code(PREVIEW_WORDS)}.`,
    `Beside a role word, these mark a map for another part of the shading: ${code(OTHER_LOBES)}.`,
    `These count only among other maps of the same set: ${code(SET_WORDS)}. These count alone if they end the name and the texels agree: ${code(EVERYDAY_WORDS)}.`,
  ];
  return { 'docs/reference/map-names.md': parts.join('\n\n') };
}

import { OTHER_WORDS, SUFFIXES, UNREAL_SUFFIXES } from '@shared/import/map-name';
import { MAP_ROLE_NAMES, MAP_ROLES, type MapRole } from '@shared/import/map-roles';
import { table } from './markdown';

const code = (words: string[]): string => words.map((word) => `\`${word}\``).join(', ');

function row(role: MapRole): string[] {
  const { label, words } = MAP_ROLES[role];
  const letters = (suffixes: Map<string, MapRole>): string =>
    code([...suffixes].filter(([, own]) => own === role).map(([suffix]) => `_${suffix.toUpperCase()}`));
  return [label, code(words), letters(SUFFIXES), letters(UNREAL_SUFFIXES)];
}

export function pages(): Record<string, string> {
  const named = MAP_ROLE_NAMES.filter((role) => MAP_ROLES[role].words.length > 0);
  const parts = [
    '# Map names',
    'The words in a file name that give an image its role when it is [imported](../importing.md). Letter case and ' +
      'separators do not matter, and `map` may follow. Where two images offer one channel, the earlier row has it.',
    table(['Role', 'Words', 'At the end', 'At the end, after `T_`'], named.map(row)),
    `These words mark an image that feeds no channel: ${code(OTHER_WORDS.split(' '))}.`,
  ];
  return { 'docs/reference/map-names.md': parts.join('\n\n') };
}

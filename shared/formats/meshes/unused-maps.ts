import { listOfNames } from '../../problems/list-of-names';
import type { Problem } from '../../problems/problem';

/** For images that a material or a file names in a place that has no channel, or whose channel another image has. */
export function unusedMapsProblem(owner: string, references: readonly string[]): Problem {
  const names = [...new Set(references.map((reference) => reference.replace(/.*[\\/]/, '')))];
  const message = `${owner} names ${listOfNames(names, 8)}, for which Veneer has no free channel; use Add maps to put an image in a layer of its own.`;
  return { code: 'unused-maps', message };
}

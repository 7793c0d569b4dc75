import { otherReadings } from './code-pages';
import type { Context } from '../../jobs/context';

/** Finds the file that `from` names by one of the spellings: as read, or else in whichever code page it exists. */
export async function locateNamed(
  { files }: Context,
  from: string,
  spellings: readonly string[],
): Promise<{ file: string; codePage?: string } | undefined> {
  for (const spelling of spellings) {
    const file = await files.locate(from, spelling);
    if (file) return { file };
  }
  // Trimming takes a first byte 0xa0 for a space, though it is a letter in some code pages.
  const untrimmed = spellings
    .filter((spelling) => otherReadings(spelling).size > 0)
    .map((spelling) => `\xa0${spelling}`);
  for (const [reading, codePage] of [...spellings, ...untrimmed].flatMap((spelling) => [
    ...otherReadings(spelling),
  ])) {
    const file = await files.locate(from, reading);
    if (file) return { file, codePage };
  }
  return undefined;
}

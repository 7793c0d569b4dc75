// Rules in Make's form, as `gcc -MD -MP` writes them and Ninja reads them.
import { isInside, relative } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';

/** Make would take these for the end of a rule, a recipe or a member of an archive, however they are escaped. */
const INEXPRESSIBLE = /[\p{Cc};|]|\(.*\)$|\\$/u;

function escaped(path: string): string {
  if (INEXPRESSIBLE.test(path)) {
    const message = `Cannot list ${JSON.stringify(path)} in a depfile: Make has no way to write that name; rename the file.`;
    throw new VeneerError('inexpressible-path', message);
  }
  // The colon of a drive stays as it is. Make would take a leading tilde for a home folder.
  const [, drive, rest] = /^([a-z]:\/)?(.*)$/is.exec(path.replace(/^~/, './~')) as string[];
  const quoted = rest.replace(/(\\*)([ #:])/g, '$1$1\\$2').replaceAll('$', '$$$$');
  // A bare equals sign would make an assignment of the rule, and no backslash prevents that.
  return (drive ?? '') + quoted.replaceAll('=', '$(strip =)');
}

/** In a target, a percent sign would make a pattern of the rule. */
function asTarget(path: string): string {
  return escaped(path).replaceAll('%', '\\%');
}

/**
 * Paths within `folder` are relative to it, as a build file there names them. Each input also gets an empty rule, so
 * that Make builds anew, and does not stop, when one has been deleted.
 */
export function formatDepfile(outputs: readonly string[], inputs: readonly string[], folder: string): string {
  const [targets, sources] = [outputs, inputs].map((paths) =>
    [...new Set(paths)].map((path) => (isInside(folder, path) ? relative(folder, path) || '.' : path)),
  );
  if (targets.length === 0) return '';
  const read = sources.filter((path) => !targets.includes(path));
  const rule = [`${targets.map(asTarget).join(' ')}:`, ...read.map(escaped)].join(' \\\n  ');
  return [rule, ...read.map((path) => `${asTarget(path)}:`), ''].join('\n');
}

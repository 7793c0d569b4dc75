import { basename } from '../files/paths';
import type { Context } from '../jobs/context';
import { listOfNames } from '../problems/list-of-names';
import type { Assignment } from './assignments';

/**
 * The assignments of an import: those `used`, and then each file once that nothing uses. `unreadable` are images
 * in formats that Veneer does not read. Warns once of the unused files that may hold something of value.
 */
export function withUnusedFiles(
  context: Context,
  used: Assignment[],
  unused: Assignment[],
  unreadable: readonly string[],
  materialId: string,
): Assignment[] {
  const note = 'Veneer does not read its format; save it as PNG.';
  const refused = unreadable.map((file): Assignment => ({
    file,
    materialId,
    role: 'unused',
    channels: [],
    note,
  }));
  const byFile = new Map([...unused, ...refused].map((each) => [each.file, each]));
  for (const { file } of used) byFile.delete(file);
  const lost = [...byFile.values()]
    .filter(({ isRedundant }) => !isRedundant)
    .map(({ file }) => basename(file));
  if (lost.length > 0) {
    const message = `${listOfNames(lost, 8)} ${lost.length > 1 ? 'are' : 'is'} not used; the Maps shelf and veneer inspect say why, and the shelf can assign a role.`;
    context.warn({ code: 'unused-files', message });
  }
  return [...used, ...byFile.values()];
}

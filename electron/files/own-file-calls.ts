import { rename } from 'node:fs/promises';
import { basename, dirname, isInside, join } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';
import type { Calls } from './calls';
import { diskFiles } from './disk-files';
import { fileError } from './file-error';
import type { Grants } from './grants';
import { makeFolder } from './make-folder';
import { retryWhileHeld } from './retry-while-held';
import type { SettingsStore } from './settings';

interface Access {
  /** Holds the artist's library items and presets. */
  userFolder: string;
  grants: Grants;
  settings: SettingsStore;
}

/** The calls for the artist's own library items, presets and shelf folders. */
export function ownFileCalls({
  userFolder,
  grants,
  settings,
}: Access): Pick<Calls, 'discardOwn' | 'forgetFolder'> {
  return {
    async discardOwn({ path }) {
      await grants.check(path, 'write');
      const [own, parent] = await Promise.all([userFolder, dirname(path)].map(diskFiles.realPath));
      if (!isInside(own, parent) || (await diskFiles.stat(path))?.kind !== 'file')
        throw new VeneerError(
          'not-granted',
          `Cannot delete ${path}: it is no file of your library or presets.`,
        );
      const folder = join(dirname(path), 'deleted');
      let kept = join(folder, basename(path));
      for (let count = 2; await diskFiles.stat(kept); count++)
        kept = join(folder, `${count}-${basename(path)}`);
      try {
        await makeFolder(folder);
        await retryWhileHeld(() => rename(path, kept));
      } catch (error) {
        throw fileError('write', path, error);
      }
      return kept;
    },
    forgetFolder: ({ path }) => settings.forgetShelfFolder(path).then(() => null),
  };
}

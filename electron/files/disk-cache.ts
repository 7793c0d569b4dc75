// One file for each entry, with a checksum at its end. Any number of processes may share the folder without locks:
// an entry appears by a rename, two writers of one name write the same, and whatever is damaged or gone is a miss.
import { randomBytes } from 'node:crypto';
import { readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { join } from '@shared/files/paths';
import { CACHE_LIMIT, type DiskCache } from '@shared/jobs/disk-cache';
import { cacheFolder } from './home-folder';
import { makeFolder } from './make-folder';
import { createSettings } from './settings';

const NAME = /^[a-z\d-]{1,80}$/;
/** Nothing else in the folder is counted or deleted. */
const OWN_FILE = /^[a-z\d-]{1,80}(\.[a-f\d]{12}\.partial)?\.veneer-cache$/;
/** A partial file this old was left by a crash. */
const ABANDONED_MS = 10 * 60_000;
const CHECKSUM_BYTES = 4;

export interface HostCache extends DiskCache {
  /** Deletes the entries that were used longest ago, until the rest fit the limit or the given size. */
  trim(bytes?: number): Promise<void>;
  usage(): Promise<{ bytes: number; folder?: string }>;
}

const ignore = (): undefined => undefined;

function checksumOf(name: string, bytes: Uint8Array): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(bytes, crc32(`${name} ${bytes.length}`)));
  return checksum;
}

async function filesIn(folder?: string): Promise<{ path: string; size: number; usedAt: number }[]> {
  if (!folder) return [];
  const names = (await readdir(folder).catch(() => [])).filter((name) => OWN_FILE.test(name));
  const files = names.map(async (name) => {
    const path = join(folder, name);
    const info = await stat(path).catch(ignore);
    return info?.isFile() ? [{ path, size: info.size, usedAt: info.mtimeMs }] : [];
  });
  return (await Promise.all(files)).flat();
}

/** The cache of the user whose settings lie in `home`. */
export function openDiskCache(home: string): HostCache {
  const folder = cacheFolder(home);
  const settings = createSettings(home);

  async function limit(): Promise<number> {
    const chosen = (await settings.read()).preferences[CACHE_LIMIT.key];
    return 1e9 * (typeof chosen === 'number' && chosen >= 0 ? chosen : CACHE_LIMIT.default);
  }

  async function trim(bytes?: number): Promise<void> {
    let room = bytes ?? (await limit());
    for (const { path, size, usedAt } of (await filesIn(folder)).sort((a, b) => b.usedAt - a.usedAt)) {
      const isAbandoned = path.endsWith('.partial.veneer-cache') && Date.now() - usedAt > ABANDONED_MS;
      if (isAbandoned || (room -= size) < 0) await rm(path, { force: true }).catch(ignore);
    }
  }

  const isOn = async (): Promise<boolean> => folder !== undefined && (await limit()) > 0;

  return {
    runtime: `${process.versions.v8} ${process.platform} ${process.arch}`,
    isOn,
    trim,
    usage: async () => ({ folder, bytes: (await filesIn(folder)).reduce((sum, { size }) => sum + size, 0) }),
    async read(name) {
      if (!folder || !NAME.test(name) || !(await isOn())) return undefined;
      const path = join(folder, `${name}.veneer-cache`);
      const file = await readFile(path).catch(ignore);
      if (!file) return undefined;
      const bytes = file.subarray(0, -CHECKSUM_BYTES);
      if (!checksumOf(name, bytes).equals(file.subarray(bytes.length))) return undefined;
      await utimes(path, new Date(), new Date()).catch(ignore);
      return bytes;
    },
    async write(name, bytes) {
      // One entry is not to push out most of the others.
      if (!folder || !NAME.test(name) || bytes.length >= (await limit()) / 2) return;
      const partial = join(folder, `${name}.${randomBytes(6).toString('hex')}.partial.veneer-cache`);
      try {
        await makeFolder(folder);
        await writeFile(partial, [bytes, checksumOf(name, bytes)], { flag: 'wx' });
        await rename(partial, join(folder, `${name}.veneer-cache`));
      } catch {
        await rm(partial, { force: true }).catch(ignore);
      }
      await trim();
    },
  };
}

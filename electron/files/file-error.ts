import { shareOf } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';

const CAUSES: Record<string, [code: string, clause: string]> = {
  ENOENT: ['missing-file', 'it does not exist; check the path'],
  ENOTDIR: ['missing-file', 'a part of its path is a file, not a folder; check the path'],
  EEXIST: ['missing-file', 'a part of its path is a file, not a folder; check the path'],
  EISDIR: ['not-a-file', 'it is a folder; name a file'],
  EACCES: ['no-permission', 'permission is denied; change its permissions or choose another place'],
  EPERM: ['no-permission', 'permission is denied; change its permissions or choose another place'],
  EROFS: ['no-permission', 'the disk is read-only; choose another place'],
  EBUSY: ['file-in-use', 'another program holds it open; close it there and try again'],
  ENOSPC: ['disk-full', 'the disk is full; free some space or choose another place'],
  EDQUOT: ['disk-full', 'the disk quota is used up; free some space or choose another place'],
  EFBIG: ['disk-full', 'it is larger than the disk allows; choose another place'],
  ENAMETOOLONG: ['bad-path', 'its name is too long; choose a shorter one'],
  ELOOP: ['bad-path', 'its symbolic links form a loop; check the path'],
};

const OFFLINE = ['ENETUNREACH', 'EHOSTUNREACH', 'EHOSTDOWN', 'ETIMEDOUT', 'ECONNRESET', 'ESTALE'];

/** Turns an error of `node:fs` into a message with the file, the cause and the remedy. */
export function fileError(verb: 'read' | 'write' | 'list', path: string, error: unknown): VeneerError {
  if (error instanceof VeneerError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  // Node has no code for Windows' "the network path was not found".
  const isOffline = OFFLINE.includes(code) || (code === 'UNKNOWN' && shareOf(path) !== undefined);
  const [ownCode, clause] = isOffline
    ? ['missing-file', 'its network share cannot be reached; connect it and try again']
    : (CAUSES[code] ?? ['file-error', message]);
  return new VeneerError(ownCode, `Cannot ${verb} ${path}: ${clause}.`, { cause: error });
}

import { homedir } from 'node:os';
import { resolve } from '@shared/files/paths';

/**
 * The absolute path that a person means by `text`, typed in `folder`. Not every shell expands `~`, Explorer puts
 * quotes around a copied path, and cmd turns `"E:\out\"` into `E:\out"`.
 */
export function typedPath(folder: string, text: string): string {
  const unquoted = process.platform === 'win32' ? text.replace(/^"|"$/g, '') : text.replace(/^"(.*)"$/, '$1');
  return resolve(
    folder,
    unquoted.replace(/^~(?=$|[\\/])/, () => homedir()),
  );
}

import { safeFileName } from '../files/file-name';
import { extname, join } from '../files/paths';
import type { Context } from './context';

/**
 * Keeps bytes that Veneer made or extracted, and gives the path for the project to refer to.
 * The name carries a digest of the content, so an asset is never overwritten: undo and an interrupted save
 * both find the old one intact.
 */
export async function storeAsset(context: Context, name: string, bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(bytes)), 0, 5);
  const tag = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  const extension = /^\.\w{1,8}$/.exec(extname(name))?.[0] ?? '';
  const stem = safeFileName(name.slice(0, name.length - extension.length));
  const path = join(context.scratch, `${stem}-${tag}${extension}`);
  await context.files.write(path, bytes);
  return path;
}

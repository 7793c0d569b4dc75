import { basename, extname } from './paths';

/** The file's name without its folder and extension. */
export function stemOf(path: string): string {
  return basename(path, extname(path));
}

/** In lowercase, without the dot. */
export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

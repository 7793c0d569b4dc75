import { fileURLToPath } from 'node:url';
import { resolve } from '@shared/files/paths';

/** Where Veneer is installed. The built program is two folders below it. */
export const packageFolder = resolve(fileURLToPath(import.meta.url), '../../..');

import envPaths from 'env-paths';
import { join, resolve } from '@shared/files/paths';

/** Where settings, autosaves and the artist's own materials are stored. Both hosts and the command line share it. */
export function homeFolder(): string {
  return resolve(process.env.VENEER_HOME || envPaths('veneer', { suffix: '' }).data);
}

export function userFolder(home: string): string {
  return join(home, 'user');
}

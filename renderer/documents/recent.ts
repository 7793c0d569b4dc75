import { isInside } from '@shared/files/paths';
import { service, startup } from '../host/host';

let recent = startup.recent;

/** Newest first. */
export function recentFiles(): string[] {
  return recent;
}

export async function remember(path: string): Promise<void> {
  // A dropped file's copy does not outlast this run.
  if (!isInside(startup.scratch, path)) recent = await service.call('remember', { path });
}

import { create } from 'zustand';
import { pathsOf } from '@shared/project/project-paths';
import { service } from '../host/host';
import { currentProject, useDocument } from './document';

const POLL_MS = 1000;

interface WatchedFiles {
  /** Goes up when a file of the project changes on disk, appears or vanishes. */
  revision: number;
  /** Files that the mesh's file names, which are watched along with the project's own. */
  sideFiles: readonly string[];
}

export const useWatchedFiles = create<WatchedFiles>(() => ({ revision: 0, sideFiles: [] }));

/** Polls, which unlike file-system events also works on network shares and for files replaced by a rename. */
export function watchProjectFiles(): void {
  let seen = new Map<string, string>();
  let changing = false;

  async function poll(): Promise<void> {
    // A drag needs the CPU, and assumes that the files do not change.
    if (useDocument.getState().dragging) return;
    const paths = [...pathsOf(currentProject()), ...useWatchedFiles.getState().sideFiles];
    const infos = paths.length > 0 ? await service.call('stat', { paths }) : [];
    const now = new Map(paths.map((path, index) => [path, JSON.stringify(infos[index])]));
    const changed = paths.some((path) => seen.has(path) && seen.get(path) !== now.get(path));
    // Waits for one poll with no change, so that a file is not read while another program is writing it.
    if (changing && !changed) useWatchedFiles.setState(({ revision }) => ({ revision: revision + 1 }));
    changing = changed;
    seen = now;
  }

  // A new file is polled before the preview reads it, so that no change falls between the two.
  useDocument.subscribe((state, previous) => {
    const isEdited = state.id !== previous.id || (state.revision !== previous.revision && !state.dragging);
    if (isEdited && pathsOf(state.project).some((path) => !seen.has(path))) poll().catch(() => undefined);
  });

  function schedule(): void {
    // A host that has stopped is reported when the artist next needs it.
    setTimeout(() => void poll().then(schedule, schedule), changing ? POLL_MS / 4 : POLL_MS);
  }
  schedule();
}

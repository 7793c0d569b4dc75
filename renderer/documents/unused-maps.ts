import { create } from 'zustand';
import type { Assignment } from '@shared/import/assignments';
import { useDocument } from '../store/document';
import { IMPORT_PROBLEMS, setProblems } from '../store/problems';

/** Images that an import left out or a correction displaced, so that the artist can still give them a role. */
export const useUnusedMaps = create<{ byFile: ReadonlyMap<string, Assignment> }>(() => ({
  byFile: new Map(),
}));

useDocument.subscribe((state, previous) => {
  if (state.id === previous.id) return;
  useUnusedMaps.setState({ byFile: new Map() });
  setProblems(IMPORT_PROBLEMS, []);
});

export function rememberUnused(assignments: readonly Assignment[]): void {
  const unused = assignments.map((each): [string, Assignment] => [
    each.file,
    { ...each, role: 'unused', channels: [] },
  ]);
  useUnusedMaps.setState(({ byFile }) => ({ byFile: new Map([...byFile, ...unused]) }));
}

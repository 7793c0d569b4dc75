import { create } from 'zustand';
import type { Assignment } from '@shared/import/assignments';
import { useDocument } from '../store/document';

/** Images that an import left out or a correction displaced, so that the artist can still give them a role. */
export const useUnusedMaps = create<{ byFile: ReadonlyMap<string, Assignment> }>(() => ({
  byFile: new Map(),
}));

/** The source, in the problems store, of what the last import guessed or left out. */
export const IMPORT_PROBLEMS = 'import';

useDocument.subscribe((state, previous) => {
  if (state.id !== previous.id) useUnusedMaps.setState({ byFile: new Map() });
});

export function rememberUnused(assignments: readonly Assignment[]): void {
  const unused = assignments.map((each): [string, Assignment] => [
    each.file,
    { ...each, role: 'unused', channels: [] },
  ]);
  useUnusedMaps.setState(({ byFile }) => ({ byFile: new Map([...byFile, ...unused]) }));
}

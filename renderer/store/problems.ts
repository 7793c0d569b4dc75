import { create } from 'zustand';
import type { Problem } from '@shared/problems/problem';
import { worstFirst } from '@shared/problems/severity';

interface Problems {
  /** The problems, keyed by the source that reported them. */
  bySource: Record<string, Problem[]>;
  /** The errors, and then the warnings. */
  serious: Problem[];
  notes: Problem[];
}

/** The source of what the last import guessed or left out. */
export const IMPORT_PROBLEMS = 'import';

/** What the Problems panel lists. */
export const useProblems = create<Problems>(() => ({ bySource: {}, serious: [], notes: [] }));

/** Replaces what `source` reported before. */
export function setProblems(source: string, problems: Problem[]): void {
  const { [source]: old = [], ...others } = useProblems.getState().bySource;
  if (JSON.stringify(old) === JSON.stringify(problems)) return;
  const bySource = { ...others, [source]: problems };
  // Several sources may meet the same missing file.
  const keyOf = ({ code, file, message }: Problem): string => (code === 'missing-file' && file) || message;
  const distinct = new Map(
    Object.values(bySource).flatMap((list) => list.map((each) => [keyOf(each), each])),
  );
  const sorted = worstFirst([...distinct.values()]);
  useProblems.setState({
    bySource,
    serious: sorted.filter(({ severity }) => severity !== 'note'),
    notes: sorted.filter(({ severity }) => severity === 'note'),
  });
}

/** For a new document. Its import has reported already by the time that this is called, so that stays. */
export function clearProblems(): void {
  for (const source of Object.keys(useProblems.getState().bySource))
    if (source !== IMPORT_PROBLEMS) setProblems(source, []);
}

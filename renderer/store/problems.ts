import { create } from 'zustand';
import type { Problem } from '@shared/problems/problem';

/** What the Problems panel lists, by the name of whatever found it. */
export const useProblems = create<{ bySource: Record<string, Problem[]>; all: Problem[] }>(() => ({
  bySource: {},
  all: [],
}));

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
  useProblems.setState({ bySource, all: [...distinct.values()] });
}

export function clearProblems(): void {
  useProblems.setState({ bySource: {}, all: [] });
}

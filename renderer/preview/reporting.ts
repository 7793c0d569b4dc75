import { isCancellation, toErrorRecord, type Problem } from '@shared/problems/problem';
import { setProblems } from '../store/problems';

/** Runs background work. Its warnings and its failure go to the Problems panel. */
export async function reportingAs<T>(
  source: string,
  work: (onWarning: (problem: Problem) => void) => Promise<T>,
): Promise<T | undefined> {
  const problems: Problem[] = [];
  let result: T | undefined;
  try {
    result = await work((problem) => problems.push(problem));
  } catch (error) {
    if (isCancellation(error)) throw error;
    problems.push(toErrorRecord(error));
  }
  setProblems(source, problems);
  return result;
}

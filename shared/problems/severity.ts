import type { Problem, Severity } from './problem';

const WORST_FIRST: readonly Severity[] = ['error', 'warning', 'note'];

export function severityOf({ severity = 'warning' }: Problem): Severity {
  return severity;
}

/** Each distinct message once, with its severity filled in, the worst first. Equals keep their order. */
export function worstFirst(problems: readonly Problem[]): Problem[] {
  return [
    ...new Map(problems.map((each) => [each.message, { ...each, severity: severityOf(each) }])).values(),
  ].sort((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity));
}

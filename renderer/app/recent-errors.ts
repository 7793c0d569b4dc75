import { toErrorRecord } from '@shared/problems/problem';
import { useNotices } from '../store/notices';

const MAX_ERRORS = 20;

const errors: string[] = [];

/** Oldest first, each with its time. */
export function recentErrors(): readonly string[] {
  return errors;
}

function record(message: string): void {
  errors.push(`${new Date().toISOString()} ${message}`);
  if (errors.length > MAX_ERRORS) errors.shift();
}

function recordUncaught(error: unknown): void {
  record((error instanceof Error && error.stack) || toErrorRecord(error).message);
}

/** Keeps the errors that were shown to the artist, and those that nothing caught, for a bug report. */
export function recordErrors(): void {
  useNotices.subscribe(({ notices }, previous) => {
    for (const notice of notices) {
      if (notice.tone === 'error' && !previous.notices.includes(notice)) record(notice.message);
    }
  });
  addEventListener('error', ({ error, message }) => recordUncaught(error ?? message));
  addEventListener('unhandledrejection', ({ reason }) => recordUncaught(reason));
}

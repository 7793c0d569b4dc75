import { create } from 'zustand';
import { isCancellation, toErrorRecord } from '@shared/problems/problem';

interface Notice {
  tone: 'info' | 'warning' | 'error';
  message: string;
}

/** An error stays until it is dismissed. */
const LIFETIME_MS = { info: 4000, warning: 12_000, error: undefined };
const MAX_SHOWN = 4;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function notify(tone: Notice['tone'], message: string): void {
  const notice = { tone, message };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((each) => each.message !== message), notice].slice(-MAX_SHOWN),
  }));
  if (LIFETIME_MS[tone]) setTimeout(() => dismiss(notice), LIFETIME_MS[tone]);
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((each) => each !== notice) }));
}

/** Shows a failure to the artist. Cancellations are ignored. */
export function reportError(error: unknown): void {
  if (isCancellation(error)) return;
  const { code, message } = toErrorRecord(error);
  if (code === 'unexpected' && error instanceof Error && error.name !== 'VeneerError') console.error(error);
  notify('error', message);
}

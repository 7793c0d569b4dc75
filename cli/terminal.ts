import { saturate } from '@shared/math/scalar';
import { toErrorRecord, type Problem } from '@shared/problems/problem';

const BAR_WIDTH = 24;
const REDRAW_MS = 80;

let drawnAt = 0;

/** Names from files may hold escape sequences, which a terminal would obey. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

export function showProgress(fraction: number, label = ''): void {
  if (!process.stderr.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
  drawnAt = Date.now();
  const share = saturate(fraction);
  const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  const line = `${bar} ${Math.round(share * 100)}% ${printable(label)}`;
  process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
}

export function clearProgress(): void {
  if (drawnAt > 0) process.stderr.write('\r\x1b[K');
  drawnAt = 0;
}

/** A result, on standard output. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

/** A warning, an error or a note, on standard error. */
export function report(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

/** More notes than this are only counted. */
const MAX_NOTES = 6;

/** Prints each warning once, as it comes. Notes wait for `finish`, so that they hide no warning. */
export function problemPrinter(): { warn: (problem: Problem) => void; finish: () => void } {
  const [warnings, notes] = [new Set<string>(), new Set<string>()];
  return {
    warn({ message, severity }) {
      // "error:" is kept for what ends the command.
      if (severity !== 'note' && !warnings.has(message)) report(`warning: ${message}`);
      (severity === 'note' ? notes : warnings).add(message);
    },
    finish() {
      for (const message of [...notes].slice(0, MAX_NOTES)) report(`note: ${message}`);
      if (notes.size > MAX_NOTES) report(`note: ${notes.size - MAX_NOTES} more notes need no action.`);
    },
  };
}

/** Also sets the exit status: 2 for wrong usage, and otherwise 1. */
export function reportFailure(error: unknown): void {
  const { code, message } = toErrorRecord(error);
  report(`error: ${message}`);
  if (process.env.VENEER_DEBUG) console.error(error);
  process.exitCode = code === 'usage' ? 2 : 1;
}

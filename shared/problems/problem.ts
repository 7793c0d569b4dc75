/**
 * - `error`: the result is wrong or incomplete until the artist acts.
 * - `warning`: something was lost or guessed, and probably needs action.
 * - `note`: for information; no action is needed. Lists fold notes away.
 */
export type Severity = 'error' | 'warning' | 'note';

/** Something that the artist should know, but that does not stop the work. */
export interface Problem {
  /** Stable and kebab-case; programs match on it. */
  code: string;
  /** What is wrong and what to do about it. */
  message: string;
  /** `warning` when absent. */
  severity?: Severity;
  file?: string;
  /** The name of the material or material slot concerned. */
  material?: string;
  /** All the materials concerned, where one problem covers several. `material` is then the first. */
  materials?: string[];
}

/** A failure that the artist can act on. Its message is one sentence with the file, the cause and the remedy. */
export class VeneerError extends Error {
  override readonly name = 'VeneerError';
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** An error as plain data, since neither workers nor HTTP keep an error's class. */
export interface ErrorRecord {
  code: string;
  message: string;
}

export function toErrorRecord(error: unknown): ErrorRecord {
  if (error instanceof VeneerError) return { code: error.code, message: error.message };
  if (isCancellation(error)) return { code: 'canceled', message: 'The work was canceled.' };
  return { code: 'unexpected', message: error instanceof Error ? error.message : String(error) };
}

export function fromErrorRecord({ code, message }: ErrorRecord): VeneerError {
  return new VeneerError(code, message);
}

export function isCancellation(error: unknown): boolean {
  if (error instanceof VeneerError) return error.code === 'canceled';
  return error instanceof Error && error.name === 'AbortError';
}

/** Adds the file's name to a reader's error, whose message is a clause such as "the header is cut short". */
export function cannotRead(file: string, error: unknown): VeneerError {
  const { code, message } = toErrorRecord(error);
  if (code === 'canceled' || message.startsWith('Cannot read ')) return new VeneerError(code, message);
  return new VeneerError(
    code === 'unexpected' ? 'damaged-file' : code,
    `Cannot read ${file}: ${message.replace(/\.$/, '')}.`,
    { cause: error },
  );
}

import { checkIsNoInput } from '@shared/files/check-is-no-input';
import { isInside, resolve } from '@shared/files/paths';
import { encodeText } from '@shared/files/text';
import type { Context } from '@shared/jobs/context';
import { toErrorRecord, type ErrorRecord, type Problem } from '@shared/problems/problem';
import type { BuildFlags } from './build-options';
import { formatDepfile } from './depfile';
import { print, reportFailure } from './terminal';

export interface BuildReport {
  /** Notes each warning on its way to the terminal. */
  context: Context;
  /** In place of printing the path. */
  wrote(path: string): void;
  /** All that the written files depend on. */
  read(paths: readonly string[]): void;
  /** For a failure after which the work goes on. One that is thrown is noted too. */
  fail(error: unknown): void;
}

/**
 * Runs work that writes files, and then answers `--json` and `--depfile`. A failure leaves the depfile as it was.
 * @example
 * await withBuildReport(context, flags, async ({ context, read, wrote }) => {
 *   read([mesh]);
 *   (await bakeFiles(context, request)).forEach(wrote);
 * });
 */
export async function withBuildReport(
  context: Context,
  { json, depfile }: BuildFlags,
  work: (report: BuildReport) => Promise<void>,
): Promise<void> {
  const [files, inputs]: string[][] = [[], []];
  const warnings = new Map<string, Problem>();
  const errors: ErrorRecord[] = [];
  function warn(problem: Problem): void {
    warnings.set(problem.message, { ...problem, severity: problem.severity ?? 'warning' });
    context.warn(problem);
  }
  function wrote(path: string): void {
    files.push(path);
    if (!json) print(path);
  }
  function fail(error: unknown): void {
    errors.push(toErrorRecord(error));
    reportFailure(error);
  }
  try {
    await work({ context: { ...context, warn }, wrote, fail, read: (paths) => void inputs.push(...paths) });
    if (depfile && errors.length === 0) await writeDepfile(context, depfile, files, inputs);
  } catch (error) {
    fail(error);
  }
  if (json) print(JSON.stringify({ files, warnings: [...warnings.values()], errors }, undefined, 2));
}

async function writeDepfile(
  { files }: Context,
  path: string,
  outputs: string[],
  inputs: string[],
): Promise<void> {
  await checkIsNoInput(files, path, [...inputs, ...outputs]);
  // A file that is named but missing did not show in the result, and would have it built every time.
  const found = await Promise.all(inputs.map((input) => files.stat(input)));
  const present = inputs.filter((_, index) => found[index]);
  await files.write(path, encodeText(formatDepfile(outputs, present, resolve(process.cwd()))));
}

/** The report's context, which notes each file that is read as an input, but for scratch files and `except`. */
export function notingReads({ context, read }: BuildReport, except?: string): Context {
  const files: Context['files'] = {
    ...context.files,
    read(path) {
      if (path !== except && !isInside(context.scratch, path)) read([path]);
      return context.files.read(path);
    },
  };
  return { ...context, files };
}

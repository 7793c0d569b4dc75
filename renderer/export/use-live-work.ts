import { useEffect, useState } from 'react';
import { isCancellation, toErrorRecord, type Problem } from '@shared/problems/problem';
import type { CallOptions } from '../engine/engine';
import { asJob } from '../store/jobs';
import { useWatchedFiles } from '../store/watched-files';

export interface LiveWork<Part> {
  /** The results so far. The previous run's stay until the first new one arrives. */
  parts: Part[];
  warnings: Problem[];
  error?: string;
  /** Undefined once it has ended. */
  progress?: number;
}

/** Debounces a dragged control. */
const DELAY_MS = 120;

/** Runs an operation again whenever its input, or a file of the project, changes. It does not run without an input. */
export function useLiveWork<Input, Part>(
  operation: (input: Input, options: CallOptions<Part>) => Promise<unknown>,
  input: Input | undefined,
): LiveWork<Part> {
  const [state, setState] = useState<LiveWork<Part>>({ parts: [], warnings: [], progress: 0 });
  const filesRevision = useWatchedFiles(({ revision }) => revision);
  useEffect(() => {
    if (input === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    let parts: Part[] = [];
    let warnings: Problem[] = [];
    const show = (change: Partial<LiveWork<Part>>): void => {
      if (!signal.aborted) setState((old) => ({ ...old, ...change }));
    };
    void asJob(undefined, async () => {
      await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
      show({ progress: 0, error: undefined });
      try {
        await operation(input, {
          signal,
          onProgress: (progress) => show({ progress }),
          onPartial: (part) => show({ parts: (parts = [...parts, part]), warnings }),
          onWarning: (problem) =>
            (warnings = [...warnings.filter(({ message }) => message !== problem.message), problem]),
        });
        show({ parts, warnings, progress: undefined });
      } catch (error) {
        if (!isCancellation(error))
          show({ parts, warnings, progress: undefined, error: toErrorRecord(error).message });
      }
    });
    return () => controller.abort();
  }, [operation, input, filesRevision]);
  return state;
}

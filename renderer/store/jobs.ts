import { create } from 'zustand';

interface ShownJob {
  id: number;
  label: string;
  step?: string;
  fraction?: number;
  cancel?(): void;
}

export interface Job {
  report(fraction: number, step?: string): void;
  end(): void;
}

/** `busy` counts all work under way, also that which has no label to show. */
export const useJobs = create<{ shown: ShownJob[]; busy: number }>(() => ({ shown: [], busy: 0 }));

let nextId = 0;

export function startJob(label?: string, cancel?: () => void): Job {
  const id = nextId++;
  let ended = false;
  useJobs.setState(({ shown, busy }) => ({
    busy: busy + 1,
    shown: label ? [...shown, { id, label, cancel }] : shown,
  }));
  return {
    report(fraction, step) {
      if (!label) return;
      useJobs.setState(({ shown }) => ({
        shown: shown.map((job) => (job.id === id ? { ...job, fraction, step } : job)),
      }));
    },
    end() {
      if (ended) return;
      ended = true;
      useJobs.setState(({ shown, busy }) => ({
        busy: busy - 1,
        shown: label ? shown.filter((job) => job.id !== id) : shown,
      }));
    },
  };
}

export async function asJob<T>(label: string | undefined, work: () => Promise<T>): Promise<T> {
  const job = startJob(label);
  try {
    return await work();
  } finally {
    job.end();
  }
}

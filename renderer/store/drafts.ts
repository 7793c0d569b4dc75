import { create } from 'zustand';

interface Drafts {
  /** From the first step of a drag until the preview has its result at full size. */
  wanted: boolean;
  /** How many parts of the editor are still working on the latest step. */
  underWay: number;
}

export const useDrafts = create<Drafts>(() => ({ wanted: false, underWay: 0 }));

/** The pointer's next move waits for the work: see commands/pace-drags.ts. */
export async function asDraft<T>(work: () => Promise<T>): Promise<T> {
  useDrafts.setState(({ underWay }) => ({ underWay: underWay + 1 }));
  try {
    return await work();
  } finally {
    useDrafts.setState(({ underWay }) => ({ underWay: underWay - 1 }));
  }
}

let uploaded = { milliseconds: 0, floats: 0 };

/** Earlier uploads count for less and less. */
export function noteUpload(milliseconds: number, floats: number): void {
  uploaded = {
    milliseconds: uploaded.milliseconds * 0.8 + milliseconds,
    floats: uploaded.floats * 0.8 + floats,
  };
}

/** The milliseconds that the page spends on sending one float to the GPU. */
export function uploadCost(): number {
  return uploaded.floats > 0 ? uploaded.milliseconds / uploaded.floats : 0;
}

// Chooses the resolution of drafts during a drag, from the measured frame times of this GPU.

/** If a full-quality frame takes longer than this, a drag shows drafts. */
const SLOW_MS = 35;
/** Per draft. An edit gets less, because its channels are evaluated first on the same cores. */
const BUDGETS_MS = { edit: 12, motion: 30 };
const SCALES = [1, 0.7, 0.5, 0.35, 0.25];
/** A larger draft must fit with room to spare, or the size would flicker. */
const HEADROOM = 0.75;
/** The assumed cost of a full-size draft, as a fraction of a full-quality frame, until drafts are measured. */
const FIRST_GUESS = 0.4;
const DRAFTS_REMEMBERED = 7;
const BAND_MS = 8;
const MAX_BANDS = 12;

export interface Quality {
  /** A draft's resolution scale. Undefined means full quality. */
  scale?: number;
  /** The frame is drawn in this many bands of rows, and can be abandoned between two. */
  bands: number;
  /** A document's first picture. Most of its time goes to compiling, which the page must not wait for. */
  isFirst?: boolean;
}

export class FramePacer {
  /** The times of the last two full-quality frames. The faster one counts, since the other may have compiled a program. */
  private picturesMs: number[] = [];
  /** The times of the drafts since then, scaled to full size. */
  private draftsMs: number[] = [];
  private scale = 1;

  private get pictureMs(): number {
    return this.picturesMs.length > 0 ? Math.min(...this.picturesMs) : 0;
  }

  /** At the full size. It is a median, so that one slow draft changes nothing. */
  private get draftMs(): number {
    const guesses = Array<number>(DRAFTS_REMEMBERED).fill(FIRST_GUESS * this.pictureMs);
    return Object.assign(guesses, this.draftsMs).sort((a, b) => a - b)[DRAFTS_REMEMBERED >> 1];
  }

  get isSlow(): boolean {
    return this.pictureMs > SLOW_MS;
  }

  /** Whether a draft is fast enough to block the main thread on. */
  isQuick({ scale, bands, isFirst }: Quality): boolean {
    return !isFirst && scale !== undefined && bands === 1 && this.draftMs * scale ** 2 < BUDGETS_MS.motion;
  }

  note({ scale, bands, isFirst }: Quality, milliseconds: number): void {
    if (scale === undefined) {
      this.picturesMs = [milliseconds, ...this.picturesMs.slice(0, 1)];
      this.draftsMs = [];
    } else if (bands === 1 && !isFirst) {
      this.draftsMs = [milliseconds / scale ** 2, ...this.draftsMs].slice(0, DRAFTS_REMEMBERED);
    }
  }

  /** `moves`: more changes are expected soon. `edits`: a control is being dragged. */
  choose({ moves, edits }: { moves: boolean; edits: boolean }): Quality {
    if (!this.isSlow || !(moves || edits)) return { bands: 1 };
    // A control that is held still may move again at any moment.
    if (!moves) return { scale: 1, bands: Math.min(Math.ceil(this.draftMs / BAND_MS), MAX_BANDS) };
    const budget = BUDGETS_MS[edits ? 'edit' : 'motion'];
    const fits = (scale: number): boolean =>
      this.draftMs * scale ** 2 <= (scale > this.scale ? HEADROOM : 1) * budget;
    this.scale = SCALES.find(fits) ?? Math.min(...SCALES);
    return { scale: this.scale, bands: 1 };
  }
}

// How much of a picture to draw during a drag, from what pictures have cost on this GPU.

/** Where a whole picture takes longer than this, a drag shows drafts. */
const SLOW_MS = 35;
/** For one draft. An edit gets less, since its channels are computed first, and on the same cores. */
const BUDGETS_MS = { edit: 12, motion: 30 };
const SCALES = [1, 0.7, 0.5, 0.35, 0.25];
/** A larger draft must fit with room to spare, or the size would flicker. */
const HEADROOM = 0.75;
/** What a draft of the full size costs, as a share of the picture, until some have been timed. */
const FIRST_GUESS = 0.4;
const DRAFTS_REMEMBERED = 7;
const BAND_MS = 8;
const MAX_BANDS = 12;

export interface Quality {
  /** That of a draft's sides. Undefined is the whole picture. */
  scale?: number;
  /** With more than one, a change between two of them ends the picture. */
  bands: number;
}

export class Pace {
  /** What the last two pictures took. The faster one counts, since the other may have compiled a program. */
  private picturesMs: number[] = [];
  /** What the drafts since then would have taken at the full size. */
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

  /** Whether it is a draft that the page's thread may wait for. */
  isQuick({ scale, bands }: Quality): boolean {
    return scale !== undefined && bands === 1 && this.draftMs * scale ** 2 < BUDGETS_MS.motion;
  }

  note({ scale, bands }: Quality, milliseconds: number): void {
    if (scale === undefined) {
      this.picturesMs = [milliseconds, ...this.picturesMs.slice(0, 1)];
      this.draftsMs = [];
    } else if (bands === 1) {
      this.draftsMs = [milliseconds / scale ** 2, ...this.draftsMs].slice(0, DRAFTS_REMEMBERED);
    }
  }

  /** `moves` says that more changes are about to follow, and `edits` that the picture shows the drag of a control. */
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

// How large a draft may be, from what pictures have cost on this GPU.

/** Where a whole picture takes longer than this, a drag shows drafts. */
const SLOW_MS = 35;
const SCALES = [1, 0.7, 0.5, 0.35, 0.25];
/** What a draft of the full size costs, as a share of the picture, until one has been timed. */
const FIRST_GUESS = 0.4;
/** A larger draft must fit with room to spare, or the size would flicker. */
const HEADROOM = 0.75;
const DRAFTS_REMEMBERED = 7;

export class Pace {
  /** What the last two pictures took. The faster one counts, since the other may have compiled a program. */
  private picturesMs: number[] = [];
  /** What the last drafts would have taken at the full size. */
  private draftsMs: number[] = [];
  private scale = 1;

  get pictureMs(): number {
    return this.picturesMs.length > 0 ? Math.min(...this.picturesMs) : 0;
  }

  get isSlow(): boolean {
    return this.pictureMs > SLOW_MS;
  }

  /** Of a draft at the full size. */
  get draftMs(): number {
    const guesses = Array<number>(DRAFTS_REMEMBERED).fill(FIRST_GUESS * this.pictureMs);
    return Object.assign(guesses, this.draftsMs).sort((a, b) => a - b)[DRAFTS_REMEMBERED >> 1];
  }

  notePicture(milliseconds: number): void {
    this.picturesMs = [milliseconds, ...this.picturesMs.slice(0, 1)];
    this.draftsMs = [];
  }

  noteDraft(milliseconds: number, scale: number): void {
    this.draftsMs = [milliseconds / scale ** 2, ...this.draftsMs].slice(0, DRAFTS_REMEMBERED);
  }

  /** The largest that is drawn in time, or else the smallest. */
  chooseScale(budgetMs: number): number {
    const fits = (scale: number): boolean =>
      this.draftMs * scale ** 2 <= (scale > this.scale ? HEADROOM : 1) * budgetMs;
    return (this.scale = SCALES.find(fits) ?? Math.min(...SCALES));
  }
}

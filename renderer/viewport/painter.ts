// Draws the 3D view when something changed, and never before the GPU has finished the frame before.
import { create } from 'zustand';
import type { Image, Size } from '@shared/image/image';
import { VeneerError } from '@shared/problems/problem';
import { currentProject, useDocument } from '../store/document';
import { asDraft, useDrafts } from '../store/drafts';
import { startJob, type Job } from '../store/jobs';
import { reportError } from '../store/notices';
import { useComparison } from './compare/comparison';
import { draftOf } from './draft';
import { currentFrame, isAnimated, isCurrent, type Frame } from './frame';
import { Device } from './gl/adapter';
import { measureAngles } from './gl/angle-pass';
import { captureFrame } from './gl/capture-frame';
import { beginFrame } from './gl/draw-frame';
import type { Pass } from './gl/pass';
import { Resources } from './gl/resources';
import { sendChannels } from './gl/send-channels';
import { Pace } from './pace';
import { useView } from './view-settings';

/** For drawing one draft. An edit gets less, since its channels are computed first, and on the same cores. */
const BUDGETS_MS = { edit: 12, motion: 30 };
const BAND_MS = 8;
const MAX_BANDS = 12;
/** How long after the last change a draft is replaced. */
const REFINE_DELAY_MS = 180;
/** How long after the last picture the drafts are prepared. */
const WARM_UP_DELAY_MS = 600;

export const usePainter = create<{ painter?: Painter; state: 'empty' | 'drawn' | 'lost' | 'unsupported' }>(
  () => ({ state: 'empty' }),
);

interface Quality {
  /** That of a draft. */
  scale?: number;
  /** With more than one, a change between two of them ends the picture. */
  bands: number;
}

export class Painter {
  private device?: Device;
  private resources = new Resources();
  private readonly pace = new Pace();
  /** In CSS pixels. */
  private size: Size = { width: 0, height: 0 };
  private isStale = false;
  private isDrawing = false;
  /** The picture on the screen is not the final one. */
  private isUnsettled = false;
  private movesUntil = 0;
  /** Of what follows once nothing changes. */
  private timer?: number;
  private job?: Job;
  private seconds = 0;
  private playedAt?: number;

  constructor(private readonly canvas: HTMLCanvasElement) {
    canvas.addEventListener('webglcontextlost', (event) => {
      // Without this, the browser never restores it.
      event.preventDefault();
      this.stop();
      usePainter.setState({ state: 'lost' });
    });
    canvas.addEventListener('webglcontextrestored', () => this.start());
    this.start();
  }

  private start(): void {
    this.device = Device.create(this.canvas);
    this.resources = new Resources();
    usePainter.setState({ painter: this, state: this.device ? 'empty' : 'unsupported' });
    this.invalidate();
  }

  stop(): void {
    this.device?.destroy();
    this.device = undefined;
  }

  resize(size: Size): void {
    this.size = size;
    this.invalidate();
  }

  /** Says that more changes are about to follow, so that drafts are welcome. */
  expectMotion(): void {
    this.movesUntil = performance.now() + REFINE_DELAY_MS;
  }

  /** Says that the drag of a control is over, and its result known. */
  endDrafts(): void {
    this.movesUntil = 0;
    if (this.isUnsettled && !this.isDrawing) this.refineSoon();
  }

  invalidate(): void {
    this.isStale = true;
    clearTimeout(this.timer);
    // An animation never ends, so it does not count as work under way.
    if (this.playedAt === undefined) this.job ??= startJob();
    if (this.isDrawing) return;
    this.isDrawing = true;
    // An edit's channels arrive between two frames, and can still be in the next.
    if (useDocument.getState().dragging && this.playedAt === undefined)
      void asDraft(() => Promise.resolve().then(() => this.paint(false)));
    else requestAnimationFrame(() => void this.paint(false));
  }

  private refineSoon(): void {
    clearTimeout(this.timer);
    this.job ??= startJob();
    this.timer = window.setTimeout(() => void this.paint(true), REFINE_DELAY_MS);
  }

  private qualityFor(moves: boolean, edits: boolean): Quality {
    const { pace } = this;
    if (!pace.isSlow || !(moves || edits)) return { bands: 1 };
    if (moves) return { scale: pace.chooseScale(BUDGETS_MS[edits ? 'edit' : 'motion']), bands: 1 };
    // A control that is held still may move again at any moment.
    return { scale: 1, bands: Math.min(Math.ceil(pace.draftMs / BAND_MS), MAX_BANDS) };
  }

  private async paint(refines: boolean): Promise<void> {
    this.isStale = false;
    this.isDrawing = true;
    const plays = this.advanceClock();
    const moves = plays || (!refines && (useDocument.getState().dragging || performance.now() < this.movesUntil));
    const quality = this.qualityFor(moves, useDrafts.getState().wanted);
    const pass = await this.draw(quality).catch(reportError);
    // Measuring waits for the GPU, so it is put off until a drag pauses.
    const isSettled = plays || !(quality.scale || (moves && useView.getState().comparing));
    if (pass && isSettled && pass.device === this.device) {
      useComparison.setState({ statistics: measureAngles(pass) });
      pass.resources.sweep();
    }
    this.isDrawing = false;
    this.isUnsettled = pass !== undefined && !isSettled;

    const needsRefining = this.isUnsettled && (moves || !useDrafts.getState().wanted);
    if (plays || !(this.isStale || needsRefining)) {
      this.job?.end();
      this.job = undefined;
    }
    if (this.isStale || (plays && pass)) this.invalidate();
    else if (needsRefining) this.refineSoon();
    else if (pass && !pass.draft && this.pace.isSlow)
      this.timer = window.setTimeout(() => this.warmUp(), WARM_UP_DELAY_MS);
  }

  private advanceClock(): boolean {
    const now = performance.now();
    const animated = isAnimated(currentProject());
    const plays = animated && useView.getState().animates && this.size.width > 0;
    this.seconds = animated ? this.seconds + (plays ? (now - (this.playedAt ?? now)) / 1000 : 0) : 0;
    this.playedAt = plays ? now : undefined;
    return plays;
  }

  /** The size of a picture with this many pixels across one of the screen's. */
  private pictureAt(device: Device, scale: number): Size & { density: number } {
    const { size } = this;
    const density = Math.min(scale * devicePixelRatio, device.maxSide / Math.max(size.width, size.height));
    const [width, height] = [size.width, size.height].map((side) => Math.max(Math.round(side * density), 1));
    return { width, height, density };
  }

  private passOf(device: Device, frame: Frame, scale?: number): Pass {
    const draft = scale ? draftOf(frame, scale, this.pictureAt(device, scale).height) : undefined;
    return { device, resources: this.resources, frame, draft };
  }

  private async draw({ scale, bands }: Quality): Promise<Pass | undefined> {
    const { device, canvas, size, pace } = this;
    const frame = currentFrame(this.seconds);
    if (!device || size.width * size.height === 0) return undefined;
    usePainter.setState({ state: frame ? 'drawn' : 'empty' });
    if (!frame) return undefined;
    const pass = this.passOf(device, frame, scale);
    // Whatever ends the sending or the bands has asked for another picture.
    if (!(await sendChannels(pass, isCurrent)) || device !== this.device) return undefined;
    const startedAt = performance.now();
    const { width, height, density } = this.pictureAt(device, scale ?? 1);
    const drawing = beginFrame(pass, { target: null, width, height, density });
    for (let band = 0; band < bands; band++) {
      if (band > 0) await device.finished();
      if (band > 0 && (this.isStale || device !== this.device)) return undefined;
      drawing.drawBand(band, bands);
    }
    drawing.finish();
    // A browser that composes in software holds the page's thread until a changed canvas is finished.
    const isQuick = scale && pace.draftMs * scale ** 2 < BUDGETS_MS.motion;
    if (!isQuick) await device.finished();
    if (device !== this.device) return undefined;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    drawing.present();
    await device.finished();
    if (!scale) pace.notePicture(performance.now() - startedAt);
    else if (bands === 1) pace.noteDraft(performance.now() - startedAt, scale);
    return pass;
  }

  /** Draws a draft that nobody sees. A GPU in software compiles anew for one, which would delay the first of a drag. */
  private warmUp(): void {
    const { device, pace } = this;
    const frame = currentFrame(this.seconds);
    if (!device || !frame) return;
    const scale = pace.chooseScale(BUDGETS_MS.edit);
    const drawing = beginFrame(this.passOf(device, frame, scale), { target: null, ...this.pictureAt(device, scale) });
    drawing.drawBand(0, 1);
    drawing.finish();
    void device.finished();
  }

  /** The view as 8-bit sRGB with straight alpha, `scale` times as large as on the screen. */
  capture(scale: number): Image {
    const { device, size } = this;
    const frame = currentFrame(this.seconds);
    if (!device || !frame || size.width * size.height === 0) {
      throw new VeneerError(
        'no-picture',
        'The 3D view shows nothing to save; open it, and wait for the mesh.',
      );
    }
    const image = captureFrame(this.passOf(device, frame), this.pictureAt(device, scale));
    // A picture that is under way has lost its targets to this one.
    if (this.isDrawing) this.invalidate();
    return image;
  }
}

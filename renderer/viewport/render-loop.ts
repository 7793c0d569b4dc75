// Draws the 3D view when something changed, and never before the GPU has finished the previous frame.
import { create } from 'zustand';
import { areaOf, type Image, type Size } from '@shared/image/image';
import { VeneerError } from '@shared/problems/problem';
import { currentProject, useDocument } from '../store/document';
import { asDraft, useDrafts } from '../store/drafts';
import { noteDrawing } from '../store/first-picture';
import { startJob, type Job } from '../store/jobs';
import { reportError } from '../store/notices';
import { setProblems } from '../store/problems';
import { Device } from '../webgl/adapter';
import { CanvasView, type SizedFrame } from './canvas-view';
import { useComparison } from './compare/comparison';
import { prepareDrafts } from './draft';
import { measureAngles } from './drawing/angle-pass';
import type { RenderPass } from './drawing/pass';
import { currentFrame, isAnimated } from './frame';
import { hasBeenSeen, markMilestones } from './milestones';
import { useView } from './view-settings';

/** How long after the last change a draft is replaced. */
const REFINE_DELAY_MS = 180;
/** How long after the last picture the drafts are prepared. */
const WARM_UP_DELAY_MS = 600;

/** A software GPU compiles and draws this in a fraction of the time. */
const FIRST_QUALITY = { scale: 0.5, bands: 1, isFirst: true };

export const useRenderLoop = create<{ loop?: RenderLoop; state: 'empty' | 'drawn' | 'lost' | 'unsupported' }>(
  () => ({ state: 'empty' }),
);

export class RenderLoop {
  private view?: CanvasView;
  /** In CSS pixels. */
  private size: Size = { width: 0, height: 0 };
  private isStale = false;
  private isDrawing = false;
  /** The picture on the screen is not the final one. */
  private isUnsettled = false;
  private movesUntil = 0;
  /** The pending refinement or warm-up. */
  private timer?: number;
  private job?: Job;
  private seconds = 0;
  private playedAt?: number;

  constructor(private readonly canvas: HTMLCanvasElement) {
    canvas.addEventListener('webglcontextlost', (event) => {
      // Without this, the browser never restores it.
      event.preventDefault();
      this.stop();
      useRenderLoop.setState({ state: 'lost' });
    });
    canvas.addEventListener('webglcontextrestored', () => this.start());
    this.start();
  }

  private start(): void {
    const device = Device.create(this.canvas);
    this.view = device && new CanvasView(this.canvas, device);
    useRenderLoop.setState({ loop: this, state: device ? 'empty' : 'unsupported' });
    this.invalidate();
  }

  stop(): void {
    this.view?.destroy();
    this.view = undefined;
  }

  resize(size: Size): void {
    this.size = size;
    this.invalidate();
  }

  /** Signals that more changes are expected, so the next frames may be drafts. */
  expectMotion(): void {
    this.movesUntil = performance.now() + REFINE_DELAY_MS;
  }

  /** Signals that the drag of a control has ended and its final channels have arrived. */
  endDrafts(): void {
    this.movesUntil = 0;
    if (this.isUnsettled && !this.isDrawing) this.refineSoon();
  }

  invalidate(): void {
    this.isStale = true;
    clearTimeout(this.timer);
    this.timer = undefined;
    // An animation never ends, so it does not count as work under way.
    if (this.playedAt === undefined) this.job ??= startJob();
    if (this.isDrawing) return;
    this.isDrawing = true;
    // An edit's channels arrive between two frames, and can still be in the next.
    if (useDocument.getState().dragging && this.playedAt === undefined)
      void asDraft(() => Promise.resolve().then(() => this.render(false)));
    else requestAnimationFrame(() => void this.render(false));
  }

  private refineSoon(): void {
    clearTimeout(this.timer);
    this.job ??= startJob();
    this.timer = window.setTimeout(() => void this.render(true), REFINE_DELAY_MS);
  }

  private async render(refines: boolean): Promise<void> {
    this.isStale = false;
    this.isDrawing = true;
    const plays = this.advanceClock();
    const moves =
      plays || (!refines && (useDocument.getState().dragging || performance.now() < this.movesUntil));
    noteDrawing(true);
    const pass = await this.draw(moves).catch(reportError);
    noteDrawing(false);
    // Measuring waits for the GPU, so it is put off until a drag pauses.
    const isSettled = plays || !(pass?.draft || (moves && useView.getState().comparing));
    if (pass && isSettled) {
      useComparison.setState({ statistics: measureAngles(pass) });
      pass.resources.sweep();
    }
    if (pass) markMilestones(pass.frame);
    if (pass) setProblems('3d view', pass.device.problems);
    this.isDrawing = false;
    this.isUnsettled = pass !== undefined && !isSettled;

    const needsRefining = this.isUnsettled && (moves || !useDrafts.getState().wanted);
    if (plays || !(this.isStale || needsRefining)) {
      this.job?.end();
      this.job = undefined;
    }
    if (this.isStale || (plays && pass)) this.invalidate();
    else if (needsRefining) this.refineSoon();
    else if (pass && !pass.draft && this.view?.pacer.isSlow)
      this.timer = window.setTimeout(() => void this.warmUp().catch(reportError), WARM_UP_DELAY_MS);
  }

  private advanceClock(): boolean {
    const now = performance.now();
    const animated = isAnimated(currentProject());
    const plays = animated && useView.getState().animates && this.size.width > 0;
    this.seconds = animated ? this.seconds + (plays ? (now - (this.playedAt ?? now)) / 1000 : 0) : 0;
    this.playedAt = plays ? now : undefined;
    return plays;
  }

  /** Undefined while the view is hidden, or has no mesh. */
  private currentSizedFrame(): SizedFrame | undefined {
    const { size } = this;
    const frame = areaOf(size) > 0 ? currentFrame(this.seconds) : undefined;
    return frame && { frame, size };
  }

  private async draw(moves: boolean): Promise<RenderPass | undefined> {
    const { view, size } = this;
    if (!view || areaOf(size) === 0) return undefined;
    const sized = this.currentSizedFrame();
    useRenderLoop.setState({ state: sized ? 'drawn' : 'empty' });
    const isFirst = sized && view.isSoftware && !hasBeenSeen(sized.frame);
    const quality = isFirst
      ? FIRST_QUALITY
      : view.pacer.choose({ moves, edits: useDrafts.getState().wanted });
    return sized && view.draw(sized, quality, () => this.isStale);
  }

  private async warmUp(): Promise<void> {
    const { timer } = this;
    const sized = this.currentSizedFrame();
    if (sized) await prepareDrafts(sized.frame.staged);
    if (sized && !this.isDrawing && this.timer === timer) this.view?.warmUp(sized);
  }

  /** The view as 8-bit sRGB with straight alpha, `scale` times as large as on the screen. */
  capture(scale: number): Image {
    const sized = this.currentSizedFrame();
    if (!this.view || !sized) {
      throw new VeneerError(
        'no-picture',
        'The 3D view shows nothing to save; open it, and wait for the mesh.',
      );
    }
    const image = this.view.capture(sized, scale);
    // The capture reused the render targets of any frame in progress.
    if (this.isDrawing) this.invalidate();
    return image;
  }
}

// Draws the 3D view when something changed, and never before the GPU has finished the frame before.
import { create } from 'zustand';
import { createImage, type Image, type Size } from '@shared/image/image';
import { VeneerError } from '@shared/problems/problem';
import { currentProject } from '../store/document';
import { startJob, type Job } from '../store/jobs';
import { reportError } from '../store/notices';
import { useComparison } from './compare/comparison';
import { currentFrame, isAnimated, isCurrent } from './frame';
import { Device } from './gl/adapter';
import { measureAngles } from './gl/angle-pass';
import { drawFrame } from './gl/draw-frame';
import type { Pass } from './gl/pass';
import { Resources } from './gl/resources';
import { sendChannels } from './gl/send-channels';
import { useView } from './view-settings';

/** While the artist drags, a picture that takes longer than this is drawn as a smaller draft. */
const FRAME_BUDGET_MS = 50;
const DRAFT_SCALES = [1, 0.7, 0.5];
const SMALLEST_DRAFT = 0.35;
/** How long after the last change a draft is replaced. */
const REFINE_DELAY_MS = 180;

export const usePainter = create<{ painter?: Painter; state: 'empty' | 'drawn' | 'lost' | 'unsupported' }>(
  () => ({ state: 'empty' }),
);

export class Painter {
  private device?: Device;
  private resources = new Resources();
  /** In CSS pixels. */
  private size: Size = { width: 0, height: 0 };
  private isStale = false;
  private isDrawing = false;
  private movesUntil = 0;
  private refinement?: number;
  private job?: Job;
  /** What the last two full pictures took. The faster one counts, since the other may have compiled a program. */
  private costsMs = [0, 0];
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

  invalidate(): void {
    this.isStale = true;
    clearTimeout(this.refinement);
    // An animation never ends, so it does not count as work under way.
    if (this.playedAt === undefined) this.job ??= startJob();
    if (this.isDrawing) return;
    this.isDrawing = true;
    requestAnimationFrame(() => void this.paint());
  }

  private async paint(): Promise<void> {
    this.isStale = false;
    const plays = this.advanceClock();
    const moves = plays || performance.now() < this.movesUntil;
    const cost = Math.min(...this.costsMs);
    const isDraft = moves && cost > FRAME_BUDGET_MS;
    // Leaving out multisampling and anisotropy about halves the cost.
    const scale = DRAFT_SCALES.find((each) => 0.5 * cost * each ** 2 < FRAME_BUDGET_MS) ?? SMALLEST_DRAFT;
    const pass = await this.draw((isDraft ? scale : 1) * devicePixelRatio, isDraft).catch(reportError);
    const drew = pass !== undefined;
    // Measuring waits for the GPU, so it is put off until a drag pauses.
    const isSettled = plays || !(isDraft || (moves && useView.getState().comparing));
    if (pass && isSettled && pass.device === this.device) {
      useComparison.setState({ statistics: measureAngles(pass) });
      pass.resources.sweep();
    }
    this.isDrawing = false;

    const needsRefining = drew && !isSettled;
    if (plays || !(this.isStale || needsRefining)) {
      this.job?.end();
      this.job = undefined;
    }
    if (this.isStale || (plays && drew)) this.invalidate();
    else if (needsRefining) this.refinement = window.setTimeout(() => this.invalidate(), REFINE_DELAY_MS);
  }

  private advanceClock(): boolean {
    const now = performance.now();
    const animated = isAnimated(currentProject());
    const plays = animated && useView.getState().animates && this.size.width > 0;
    this.seconds = animated ? this.seconds + (plays ? (now - (this.playedAt ?? now)) / 1000 : 0) : 0;
    this.playedAt = plays ? now : undefined;
    return plays;
  }

  private async draw(wantedDensity: number, draft: boolean): Promise<Pass | undefined> {
    const { device, resources, canvas, size } = this;
    const frame = currentFrame(this.seconds);
    if (!device || size.width * size.height === 0) return undefined;
    usePainter.setState({ state: frame ? 'drawn' : 'empty' });
    if (!frame) return undefined;
    const pass = { device, resources, frame, draft };
    // Whatever ends the sending has asked for another picture.
    if (!(await sendChannels(pass, isCurrent)) || device !== this.device) return undefined;
    const startedAt = performance.now();
    const density = Math.min(wantedDensity, device.maxSide / Math.max(size.width, size.height));
    const [width, height] = [size.width, size.height].map((side) => Math.max(Math.round(side * density), 1));
    const present = drawFrame(pass, { target: null, width, height, density });
    // A browser that composes in software holds the page's thread until a changed canvas is finished.
    await device.finished();
    if (device !== this.device) return undefined;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    present();
    await device.finished();
    if (!draft) this.costsMs = [this.costsMs[1], performance.now() - startedAt];
    return pass;
  }

  /** The view as 8-bit sRGB with straight alpha, `scale` times as large as on the screen. */
  capture(scale: number): Image {
    const { device, resources, size } = this;
    const frame = currentFrame(this.seconds);
    if (!device || !frame || size.width * size.height === 0) {
      throw new VeneerError(
        'no-picture',
        'The 3D view shows nothing to save; open it, and wait for the mesh.',
      );
    }
    const density = Math.min(scale * devicePixelRatio, device.maxSide / Math.max(size.width, size.height));
    const [width, height] = [size.width, size.height].map((side) => Math.round(side * density));
    const target = device.target({ width, height, format: 'rgba8' });
    const present = drawFrame({ device, resources, frame, draft: false }, { target, width, height, density });
    present();
    const pixels = new Uint8Array(4 * width * height);
    device.read(target, pixels);
    target.destroy();
    // A picture that is under way has lost its targets to this one.
    if (this.isDrawing) this.invalidate();
    const image = createImage({ width, height }, 4, 8);
    for (let y = 0, row = 4 * width; y < height; y++)
      image.data.set(pixels.subarray(y * row, (y + 1) * row), (height - 1 - y) * row);
    return image;
  }
}

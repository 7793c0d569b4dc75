// Puts frames on the canvas, for as long as one WebGL context lasts.
import type { Image, Size } from '@shared/image/image';
import type { Device } from '../webgl/adapter';
import { Resources } from '../webgl/resources';
import { draftOf } from './draft';
import { captureFrame } from './drawing/capture-frame';
import { beginFrame } from './drawing/draw-frame';
import type { RenderPass } from './drawing/pass';
import { sendChannels } from './drawing/send-channels';
import { isCurrent, type ViewportFrame } from './frame';
import { Pace, type Quality } from './pace';

/** A frame at the view's size in CSS pixels. */
export interface Shot {
  frame: ViewportFrame;
  size: Size;
}

export class CanvasView {
  readonly pace = new Pace();
  private readonly resources = new Resources();
  private isDestroyed = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly device: Device,
  ) {}

  destroy(): void {
    this.isDestroyed = true;
    this.device.destroy();
  }

  /** `scale` is the number of its pixels across one of the screen's. */
  private pictureOf({ size }: Shot, scale = 1): Size & { density: number } {
    const density = Math.min(
      scale * devicePixelRatio,
      this.device.maxSide / Math.max(size.width, size.height),
    );
    const [width, height] = [size.width, size.height].map((side) => Math.max(Math.round(side * density), 1));
    return { width, height, density };
  }

  private passOf(shot: Shot, draftScale?: number): RenderPass {
    const { device, resources } = this;
    const { frame } = shot;
    const draft = draftScale
      ? draftOf(frame, draftScale, this.pictureOf(shot, draftScale).height)
      : undefined;
    return { device, resources, frame, draft };
  }

  private fit({ width, height }: Size): void {
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  }

  /** Undefined where it gave up, because the context is gone or another picture is wanted. */
  async draw(shot: Shot, quality: Quality, isStale: () => boolean): Promise<RenderPass | undefined> {
    const { device, pace } = this;
    const { scale, bands } = quality;
    const pass = this.passOf(shot, scale);
    if (!(await sendChannels(pass, isCurrent)) || this.isDestroyed) return undefined;
    const startedAt = performance.now();
    const { width, height, density } = this.pictureOf(shot, scale);
    const isQuick = pace.isQuick(quality);
    // Resizing waits for the GPU, which is idle now. It also clears the canvas, so others put it off.
    if (isQuick) this.fit({ width, height });
    const drawing = beginFrame(pass, { target: null, width, height, density });
    drawing.drawBand(0, bands);
    for (let band = 1; band < bands; band++) {
      await device.finished();
      if (isStale() || this.isDestroyed) return undefined;
      drawing.drawBand(band, bands);
    }
    drawing.finish();
    // A browser that composes in software holds the page's thread until a changed canvas is finished.
    if (!isQuick) await device.finished();
    if (this.isDestroyed) return undefined;
    this.fit({ width, height });
    drawing.present();
    await device.finished();
    pace.note(quality, performance.now() - startedAt);
    return this.isDestroyed ? undefined : pass;
  }

  /** Draws a draft that nobody sees. A GPU in software compiles anew for one, which would delay a drag's first. */
  warmUp(shot: Shot): void {
    const { scale } = this.pace.choose({ moves: true, edits: true });
    const drawing = beginFrame(this.passOf(shot, scale), { target: null, ...this.pictureOf(shot, scale) });
    drawing.drawBand(0, 1);
    drawing.finish();
    void this.device.finished();
  }

  capture(shot: Shot, scale: number): Image {
    return captureFrame(this.passOf(shot), this.pictureOf(shot, scale));
  }
}

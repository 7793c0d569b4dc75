// Draws frames to the canvas. An instance lives as long as its WebGL context.
import type { Image, Size } from '@shared/image/image';
import type { Device } from '../webgl/adapter';
import { Resources } from '../webgl/resources';
import { draftOf } from './draft';
import { captureFrame } from './drawing/capture-frame';
import { beginFrame } from './drawing/draw-frame';
import type { RenderPass } from './drawing/pass';
import { uploadChannels } from './drawing/upload-channels';
import { isCurrent, type ViewportFrame } from './frame';
import { FramePacer, type Quality } from './frame-pacer';

/** A frame at the view's size in CSS pixels. */
export interface SizedFrame {
  frame: ViewportFrame;
  size: Size;
}

export class CanvasView {
  readonly pacer = new FramePacer();
  private readonly resources = new Resources();
  private isDestroyed = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly device: Device,
  ) {}

  get isSoftware(): boolean {
    return this.device.prefersFloats;
  }

  destroy(): void {
    this.isDestroyed = true;
    this.device.destroy();
  }

  /** The size to render at. `scale` is in rendered pixels per device pixel. */
  private pictureOf({ size }: SizedFrame, scale = 1): Size & { density: number } {
    const density = Math.min(
      scale * devicePixelRatio,
      this.device.maxSide / Math.max(size.width, size.height),
    );
    const [width, height] = [size.width, size.height].map((side) => Math.max(Math.round(side * density), 1));
    return { width, height, density };
  }

  private passOf(sized: SizedFrame, draftScale?: number): RenderPass {
    const { device, resources } = this;
    const { frame } = sized;
    const draft = draftScale
      ? draftOf(frame, draftScale, this.pictureOf(sized, draftScale).height)
      : undefined;
    return { device, resources, frame, draft };
  }

  private fit({ width, height }: Size): void {
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  }

  /** Resolves to undefined if it was abandoned, because the context was lost or the frame became stale. */
  async draw(sized: SizedFrame, quality: Quality, isStale: () => boolean): Promise<RenderPass | undefined> {
    const { device, pacer } = this;
    const { scale, bands } = quality;
    const pass =
      quality.isFirst && scale
        ? { ...this.passOf(sized), draft: { scale, isShadowless: true } }
        : this.passOf(sized, scale);
    if (!(await uploadChannels(pass, isCurrent)) || this.isDestroyed) return undefined;
    const startedAt = performance.now();
    const { width, height, density } = this.pictureOf(sized, scale);
    const isQuick = pacer.isQuick(quality);
    // Resizing waits for the GPU, which is idle now. It also clears the canvas, so slow frames resize last.
    if (isQuick) this.fit({ width, height });
    const drawing = beginFrame(pass, { target: null, width, height, density });
    drawing.drawBand(0, bands);
    for (let band = 1; band < bands; band++) {
      await device.finished();
      if (isStale() || this.isDestroyed) return undefined;
      drawing.drawBand(band, bands);
    }
    drawing.finish();
    // A software compositor blocks the main thread until a changed canvas has finished rendering.
    if (!isQuick) await device.finished();
    if (this.isDestroyed) return undefined;
    this.fit({ width, height });
    drawing.present();
    await device.finished();
    pacer.note(quality, performance.now() - startedAt);
    return this.isDestroyed ? undefined : pass;
  }

  /** Draws a draft off screen. A software GPU compiles new pipelines for drafts, which would stall a drag's first frame. */
  warmUp(sized: SizedFrame): void {
    const { scale } = this.pacer.choose({ moves: true, edits: true });
    const drawing = beginFrame(this.passOf(sized, scale), { target: null, ...this.pictureOf(sized, scale) });
    drawing.drawBand(0, 1);
    drawing.finish();
    void this.device.finished();
  }

  capture(sized: SizedFrame, scale: number): Image {
    return captureFrame(this.passOf(sized), this.pictureOf(sized, scale));
  }
}

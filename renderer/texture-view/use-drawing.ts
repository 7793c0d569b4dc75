import { useEffect, useRef, useState } from 'react';
import type { Image } from '@shared/image/image';
import { startJob } from '../store/jobs';
import { Device } from '../webgl/adapter';
import { watchPicture } from './pictures';
import { TextureRenderer, type TextureFrame } from './texture-renderer';

/** Draws a frame when it has changed, at most once per display refresh, and again after a lost context. */
class TextureViewDrawing {
  renderer?: TextureRenderer;
  private frame?: TextureFrame;
  private scheduled = false;
  private readonly canvas: HTMLCanvasElement;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      this.renderer = undefined;
    });
    canvas.addEventListener('webglcontextrestored', () => this.connect());
    this.connect();
  }

  show(frame = this.frame): void {
    this.frame = frame;
    if (this.scheduled) return;
    this.scheduled = true;
    const job = startJob();
    requestAnimationFrame(() => void this.draw().finally(job.end));
  }

  private async draw(): Promise<void> {
    const { renderer, frame: first } = this;
    const isWanted = ({ data }: Image): boolean =>
      this.renderer === renderer &&
      (this.frame?.shown.parts.some(({ image }) => image?.data === data) ?? false);
    try {
      if (first && renderer && !(await renderer.upload(first, isWanted))) return await this.draw();
    } finally {
      this.scheduled = false;
    }
    if (!this.frame) return;
    const { width, height } = this.frame.layout.canvas;
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
    renderer?.draw(this.frame);
  }

  private connect(): void {
    const device = Device.create(this.canvas);
    this.renderer = device && new TextureRenderer(device);
    this.show();
  }
}

/** `frame` is undefined while the view is hidden. Returns false if the machine cannot draw. */
export function useDrawing(canvas: HTMLCanvasElement | null, frame: TextureFrame | undefined): boolean {
  const drawing = useRef<TextureViewDrawing>(undefined);
  const [canDraw, setCanDraw] = useState(true);
  useEffect(() => {
    if (!canvas || !frame) return;
    if (!drawing.current) {
      drawing.current = new TextureViewDrawing(canvas);
      setCanDraw(drawing.current.renderer !== undefined);
    }
    drawing.current.show(frame);
  }, [canvas, frame]);

  const id = frame?.shown.id;
  useEffect(() => {
    if (!id) return;
    // The image may have been written to while the view was hidden.
    drawing.current?.renderer?.touch();
    return watchPicture(id, (part, tile) => {
      drawing.current?.renderer?.touch(part, tile);
      drawing.current?.show();
    });
  }, [id]);
  return canDraw;
}

import * as z from 'zod';
import { create } from 'zustand';
import { basename } from '@shared/files/paths';
import { choice, flag, number, vector2 } from '@shared/parameters/parameters';
import { drawImage } from '../../controls/draw-image';
import { useDocument } from '../../store/document';
import { brushEngine } from '../engine';
import { setTool, takeBrush, usePaint } from '../paint-store';

export const STENCIL_SIZES = { min: 0.02, max: 20 };

export const stencilSettingsSchema = z.strictObject({
  use: choice({
    label: 'Use',
    help: "A mask lets the brush through the image's alpha, or else its brightness. Colors paints the image itself.",
    options: { mask: 'Mask', inverted: 'Inverted mask', colors: 'Colors' },
    default: 'mask',
  }),
  position: vector2({
    label: 'Stencil position',
    help: "From the middle of the view, in the view's heights. Or drag its square grip.",
    min: -10,
    max: 10,
    slider: [-1, 1],
    axes: ['X', 'Y'],
    default: [0, 0],
  }),
  size: number({
    ...STENCIL_SIZES,
    label: 'Stencil size',
    help: "Its longer side, in the view's heights. Or drag its round grip.",
    slider: [0.05, 4],
    logarithmic: true,
    default: 0.6,
  }),
  angle: number({
    label: 'Stencil angle',
    help: 'Counter-clockwise.',
    min: -180,
    max: 180,
    unit: '°',
    default: 0,
  }),
  repeat: flag({ label: 'Repeat', help: 'Tiles the image over the whole view.', default: false }),
});

export type StencilSettings = z.output<typeof stencilSettingsSchema>;

interface StencilState {
  /** `aspect` is its width over its height. */
  image?: { file: string; url: string; aspect: number };
  settings: StencilSettings;
}

export const useStencil = create<StencilState>(() => ({ settings: stencilSettingsSchema.parse({}) }));

useDocument.subscribe(({ id }, previous) => id !== previous.id && useStencil.setState({ image: undefined }));

export function adjustStencil(changes: Partial<StencilSettings>): void {
  useStencil.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

/** Lays an image over the views to paint through, and takes the brush. */
export async function takeStencilFile(file: string): Promise<void> {
  const { picture, aspect } = await brushEngine.stencilPicture(file, { label: `Reading ${basename(file)}` });
  const canvas = document.createElement('canvas');
  drawImage(canvas, picture);
  useStencil.setState({ image: { file, aspect, url: canvas.toDataURL() } });
  if (usePaint.getState().tool === 'path') setTool('brush');
  takeBrush();
}

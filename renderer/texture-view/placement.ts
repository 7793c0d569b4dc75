// Where the texture lies in the 2D view. Pixels are CSS pixels from the top left, unless they are called device pixels.
import type { Size } from '@shared/image/image';

export interface TextureCamera {
  /** The uv in the middle of the view. */
  center: [number, number];
  /** The width of the texture, in device pixels. It is kept when an image of another size is shown. */
  span: number;
}

/** What overlays and tools are given. Its size is that of the view. */
export interface TexturePlacement extends Size {
  uvFromPixel(x: number, y: number): [number, number];
  pixelFromUv(u: number, v: number): [number, number];
}

export interface ImageLayout extends TexturePlacement {
  camera: TextureCamera;
  /** Device pixels per CSS pixel. */
  ratio: number;
  /** Device pixels per texel. */
  zoom: number;
  /** In device pixels: the canvas, the texture's top left corner, and its size. */
  canvas: Size;
  corner: [number, number];
  span: [number, number];
}

/** The sides leave room for the tools. */
const MARGINS = { side: 40, top: 12 };
/** A fitted texture shrinks by up to this fraction to reach an integer zoom, at which all texels are equally large. */
const SNAP = 0.15;
const TILES_IN_VIEW = 2.4;
const [SMALLEST_SPAN, LARGEST_ZOOM] = [32, 256];

export function layOut(
  view: Size & { ratio: number },
  texture: Size,
  tiled: boolean,
  chosen?: TextureCamera,
  /** The whole UVs at which each UDIM tile begins. */
  origins: readonly (readonly number[])[] = [[0, 0]],
): ImageLayout {
  const { width, height, ratio } = view;
  const canvas = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  const aspect = texture.height / texture.width;
  const [[firstU, columns], [firstV, rows]] = [0, 1].map((axis) => {
    const places = origins.map((origin) => origin[axis]);
    return [Math.min(...places), Math.max(...places) - Math.min(...places) + 1];
  });
  const fitting =
    ratio *
    Math.max(
      Math.min((width - 2 * MARGINS.side) / columns, (height - 2 * MARGINS.top) / (rows * aspect)),
      SMALLEST_SPAN,
    );
  const room = tiled ? fitting / TILES_IN_VIEW : fitting;
  const whole = room - (room % texture.width);
  const camera = chosen ?? {
    center: [firstU + columns / 2, firstV + rows / 2],
    span: whole > (1 - SNAP) * room ? whole : Math.round(room),
  };
  const span: ImageLayout['span'] = [camera.span, camera.span * aspect];
  // On a whole pixel, so that at a whole zoom all texels are equally large.
  const left = Math.round(canvas.width / 2 - camera.center[0] * span[0]);
  const top = Math.round(canvas.height / 2 - (1 - camera.center[1]) * span[1]);
  return {
    ...{ width, height, ratio, camera, canvas, span },
    zoom: camera.span / texture.width,
    corner: [left, top],
    uvFromPixel: (x, y) => [(x * ratio - left) / span[0], 1 - (y * ratio - top) / span[1]],
    pixelFromUv: (u, v) => [(left + u * span[0]) / ratio, (top + (1 - v) * span[1]) / ratio],
  };
}

export function panned({ camera, span, ratio }: ImageLayout, right: number, down: number): TextureCamera {
  const [u, v] = camera.center;
  return { ...camera, center: [u - (right * ratio) / span[0], v + (down * ratio) / span[1]] };
}

/** Zooms about a pixel, by default the center of the view. */
export function zoomedTo(
  layout: ImageLayout,
  zoom: number,
  x = layout.width / 2,
  y = layout.height / 2,
): TextureCamera {
  const { center, span: before } = layout.camera;
  const span = Math.max(Math.min(zoom, LARGEST_ZOOM) * Math.round(before / layout.zoom), SMALLEST_SPAN);
  const fixed = layout.uvFromPixel(x, y);
  const [u, v] = fixed.map((at, axis) => at + ((center[axis] - at) * before) / span);
  return { center: [u, v], span };
}

/** Multiplies the zoom, but stops at a power of two on the way, where texels are exact. */
export function scaledZoom(zoom: number, factor: number): number {
  const power = Math.log2(zoom);
  return factor > 1
    ? Math.min(zoom * factor, 2 ** (Math.floor(power + 1e-6) + 1))
    : Math.max(zoom * factor, 2 ** (Math.ceil(power - 1e-6) - 1));
}

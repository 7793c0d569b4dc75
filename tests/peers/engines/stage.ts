// The camera, the light and the measure that all engines share.
import sharp from 'sharp';
import type { FloatImage } from '@shared/image/image';
import { linearFromSrgb, srgbFromLinear, type Color } from '@shared/math/color';
import { saturate } from '@shared/math/scalar';
import type { SceneInput } from '@shared/shading/scene';

export const SIDE = 224;

/** In 8-bit sRGB. It is not black, so that holes show. */
export const BACKGROUND = [40, 70, 140];

export const STAGE = {
  environment: { source: 'none' },
  ambient: [0, 0, 0],
  background: { kind: 'color', color: BACKGROUND.map((value) => linearFromSrgb(value / 255)) as Color },
  display: { antialiasing: 'off', toneMapping: 'none' },
  lights: [{ id: 'sun', intensity: 1, azimuth: 15, elevation: 30, size: 0, shadows: false }],
} satisfies SceneInput;

/** One picture for an engine to draw. Paths begin at the folder of all exports, and y is up. */
export interface Shot {
  name: string;
  /** A GLB or an OBJ. */
  model: string;
  /** A .tres for all of its surfaces. */
  material?: string;
  eye: number[];
  target: number[];
  fieldOfView: number;
  toLight: number[];
}

/** 8-bit sRGB, over the background. */
export type Picture = Uint8Array;

export async function pictureOfFile(png: string | Uint8Array): Promise<Picture> {
  const [r, g, b] = BACKGROUND;
  return sharp(png).flatten({ background: { r, g, b } }).raw().toBuffer();
}

export function pictureOfRender({ data }: FloatImage): Picture {
  return Uint8Array.from({ length: 3 * SIDE * SIDE }, (_, at) =>
    Math.round(255 * srgbFromLinear(saturate(data[4 * Math.floor(at / 3) + (at % 3)]))),
  );
}

/** The mean difference, of 255, over the pixels that are neither black nor the background in at least one picture. */
export function meanDifference(a: Picture, b: Picture) {
  const shows = (picture: Picture, at: number) =>
    [BACKGROUND, [0, 0, 0]].every((color) =>
      color.some((value, part) => Math.abs(picture[at + part] - value) > 1),
    );
  let [sum, count] = [0, 0];
  for (let at = 0; at < a.length; at += 3) {
    if (!shows(a, at) && !shows(b, at)) continue;
    for (let part = at; part < at + 3; part++) sum += Math.abs(a[part] - b[part]);
    count += 3;
  }
  return sum / count;
}

export const savePicture = (picture: Picture, path: string) =>
  sharp(picture, { raw: { width: SIDE, height: SIDE, channels: 3 } }).toFile(path);

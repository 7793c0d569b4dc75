import { createImage, type Image } from '../image/image';
import type { Context } from '../jobs/context';
import { srgbFromLinear, type Color } from '../math/color';
import { clamp, mix, saturate } from '../math/scalar';
import { loadPrimitive } from '../mesh/primitives/load-primitive';
import type { StrokeGroup } from './paint';
import { encodePath } from './path';
import { BRUSH_PRESETS, brushOfPreset, type BrushPreset, type PresetName } from './presets';
import { preparePaintSurface } from './raster/paint-surface';
import { readChannel } from './raster/sparse-image';
import { replay } from './replay';
import { generatedTip } from './tips/generated';

const SIDE = 128;
const INK: Color = [0.85, 0.85, 0.85];
/** Under a brush that paints height, a lit plate shows it. */
const [PAPER, PLATE] = [0.022, 0.16];

/** One large stamp, or a wavy stroke. */
function sampleOf(name: PresetName): StrokeGroup {
  const { values = { diffuse: INK } }: BrushPreset = BRUSH_PRESETS[name];
  const brush = brushOfPreset(name);
  const isSingle = brush.spacing > 1 || brush.size >= 0.2;
  const size = isSingle ? 0.92 : clamp(Math.sqrt(brush.size), 0.05, 0.6);
  const points = Array.from({ length: isSingle ? 1 : 41 }, (_, step) => {
    const t = isSingle ? 0 : step / 20 - 1;
    const position: Color = [(0.46 - size / 2) * t, 0.3 * (0.5 - size / 2) * Math.sin(Math.PI * t), 0];
    return {
      position,
      normal: [0, 0, 1] as Color,
      facing: [0, 0, 1] as Color,
      pressure: 1 - 0.7 * t ** 4,
      lifted: false,
    };
  });
  return {
    brush: { ...brush, size, ...(isSingle && { sizeJitter: 0, positionJitter: 0, flowJitter: 0 }) },
    values,
    strokes: [encodePath(points)],
  };
}

/** A square picture of what a preset paints, as 8-bit sRGB. */
export async function presetThumbnail(context: Context, name: PresetName): Promise<Image<Uint8Array>> {
  const size = { width: SIDE, height: SIDE };
  const surface = await context.cache.obtain('preset-surface', async () =>
    preparePaintSurface(context, { mesh: await loadPrimitive('plane'), size, uvSet: 0, slots: [0] }),
  );
  const pass = sampleOf(name);
  const passes = [{ pass, tip: generatedTip(pass.brush.tip) }];
  const images = await replay(context, { surface, targets: ['diffuse', 'bump'], passes });
  const [red, green, blue, painted, bump, raised] = images.flatMap(([, image]) =>
    Array.from({ length: image.channels }, (_, channel) => {
      const plane = new Float32Array(SIDE * SIDE);
      readChannel(image, { x: 0, y: 0, ...size }, channel, plane);
      return plane;
    }),
  );
  const heightAt = (at: number): number => (bump[at] - 0.5) * raised[at] || 0;
  const picture = createImage(size, 3, 8);
  for (let at = 0; at < SIDE * SIDE; at++) {
    const rise = heightAt(at + SIDE + 1) - heightAt(at - SIDE - 1);
    const light = (1 + heightAt(at)) * 2 ** (2 * Math.tanh((SIDE * pass.brush.size * rise) / 8));
    [red, green, blue].forEach((plane, channel) => {
      const color =
        pass.values.bump === undefined
          ? mix(PAPER, plane[at], painted[at])
          : mix(PLATE, 0.6 * plane[at], painted[at]);
      picture.data[3 * at + channel] = Math.round(255 * srgbFromLinear(saturate(color * light)));
    });
  }
  return picture;
}

import type { Band } from '../image/bands';
import type { Image } from '../image/image';
import { readRow, writeRow } from '../image/rows';
import { defineTask } from '../jobs/task';
import { gray, type Color } from '../math/color';
import { metallicFromSpecular } from './specular-to-metallic';

/** A color, times an RGB image of sRGB integers or linear floats if there is one. */
export interface TintedImage {
  image?: Image;
  tint: Color;
}

interface MetallicConversion extends Band {
  diffuse: TintedImage;
  specular: TintedImage;
  /** The results, RGB and gray. All four images have one size. */
  baseColor: Image;
  metallic: Image;
}

export const specularToMetallicTask = defineTask(
  'specular-to-metallic',
  ({ diffuse, specular, baseColor, metallic, top, bottom }: MetallicConversion): void => {
    const { width } = baseColor;
    const [diffuseRow, specularRow] = [diffuse, specular].map(() => new Float32Array(3 * width).fill(1));
    const [colorRow, metallicRow] = [new Float32Array(3 * width), new Float32Array(width)];
    const [diffuseColor, specularColor] = [gray(0), gray(0)];
    for (let y = top; y < bottom; y++) {
      if (diffuse.image) readRow(diffuse.image, y, 'srgb', diffuseRow);
      if (specular.image) readRow(specular.image, y, 'srgb', specularRow);
      for (let x = 0; x < width; x++) {
        for (let at = 0; at < 3; at++) {
          diffuseColor[at] = diffuseRow[3 * x + at] * diffuse.tint[at];
          specularColor[at] = specularRow[3 * x + at] * specular.tint[at];
        }
        const converted = metallicFromSpecular(diffuseColor, specularColor);
        colorRow.set(converted.baseColor, 3 * x);
        metallicRow[x] = converted.metallic;
      }
      writeRow(baseColor, y, colorRow, { encoding: 'srgb' });
      writeRow(metallic, y, metallicRow, {});
    }
  },
);

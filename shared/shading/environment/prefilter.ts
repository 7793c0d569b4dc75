// Blurs an environment with a specular lobe, taking n = v = r (Karis 2013), by filtered importance sampling
// (Krivanek and Colbert 2008).
import { exponentFromRoughness } from '../../appearance/roughness';
import type { Shading } from '../../appearance/shading';
import { createImage, type FloatImage } from '../../image/image';
import type { Color } from '../../math/color';
import { clamp } from '../../math/scalar';
import { latLongX, addLatLong, latLongY } from './lat-long';

/** A direction of the lobe about +Z, and the solid angle that it stands for. */
interface LobeSample {
  x: number;
  y: number;
  z: number;
  solidAngle: number;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The cosine of the light's angle from r at a quantile of the lobe, and the lobe's density there. */
function invertLobe(model: Shading['model'], roughness: number, quantile: number): [number, number] {
  if (model === 'microfacet') {
    const alphaSquared = roughness ** 4;
    const NoHSquared = quantile / (alphaSquared + (1 - alphaSquared) * quantile);
    const D = alphaSquared / (Math.PI * (NoHSquared * (alphaSquared - 1) + 1) ** 2);
    return [2 * NoHSquared - 1, D / 4];
  }
  const exponent = exponentFromRoughness(roughness);
  const cosine = quantile ** (1 / (exponent + 1));
  const density = ((exponent + 1) / (2 * Math.PI)) * cosine ** exponent;
  return model === 'phong' ? [cosine, density] : [2 * cosine ** 2 - 1, density / (4 * cosine)];
}

function sampleLobe(model: Shading['model'], roughness: number, count: number): LobeSample[] {
  return Array.from({ length: count }, (_, i) => {
    const [z, density] = invertLobe(model, roughness, (i + 0.5) / count);
    const radius = Math.sqrt(1 - z * z);
    const angle = i * GOLDEN_ANGLE;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle), z, solidAngle: 1 / (count * density) };
  }).filter(({ z }) => z > 0);
}

/** `pyramid` is the mip chain of the unblurred environment. */
export function prefilter(
  pyramid: FloatImage[],
  {
    model,
    roughness,
    width,
    samples,
  }: { model: Shading['model']; roughness: number; width: number; samples: number },
): FloatImage {
  const image = createImage({ width, height: width / 2 }, 3, 32);
  const lobe = sampleLobe(model, roughness, samples);
  const totalWeight = lobe.reduce((sum, { z }) => sum + z, 0);
  const texelAngle = (2 * Math.PI) / pyramid[0].width;
  const sum: Color = [0, 0, 0];
  for (let row = 0; row < image.height; row++) {
    // The texels of a row differ by a turn about the pole, so they share their taps.
    const fromTop = ((row + 0.5) / image.height) * Math.PI;
    const [sine, cosine] = [Math.sin(fromTop), Math.cos(fromTop)];
    const taps = lobe.map(({ x, y, z, solidAngle }) => {
      const level = Math.round(Math.log2(Math.sqrt(solidAngle) / texelAngle) + 0.5);
      return {
        source: pyramid[clamp(level, 0, pyramid.length - 1)],
        across: latLongX(x, z * sine - y * cosine) - 0.5,
        down: latLongY(z * cosine + y * sine),
        weight: z / totalWeight,
      };
    });
    for (let column = 0; column < width; column++) {
      sum[0] = sum[1] = sum[2] = 0;
      const middle = (column + 0.5) / width;
      for (const { source, across, down, weight } of taps)
        addLatLong(source, middle + across, down, weight, sum);
      for (let c = 0; c < 3; c++) image.data[3 * (row * width + column) + c] = sum[c];
    }
  }
  return image;
}

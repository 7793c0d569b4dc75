// Averaging thins a cut-out until it vanishes, so each mip level's alpha is remapped (after Castano 2010).
import { bitsOf, hasAlpha, whiteOf, type FloatImage, type Image } from './image';
import { ditherThreshold } from './rows';

const RANKS = 2 ** 16;

/** Kept free on each side of the cutoff, so that a block codec's error moves no texel across it. */
const GAP = 0.08;

/** The share of texels that pass an alpha test. */
export function coverageOf(image: Image, cutoff: number): number {
  const { channels, data } = image;
  const threshold = cutoff * whiteOf(bitsOf(image));
  let passing = 0;
  for (let at = channels - 1; at < data.length; at += channels) if (data[at] >= threshold) passing++;
  return passing / (image.width * image.height);
}

/** Whether alpha is on or off, but for edges. A thin, smoothed blade has more edge than inside. */
export function isCutOut(image: Image): boolean {
  if (!hasAlpha(image)) return false;
  const [visible, solid] = [coverageOf(image, 0.1), coverageOf(image, 0.9)];
  return visible < 1 && solid > 0 && visible - solid <= 3 * solid;
}

/** Remaps alpha in place, so that the most opaque texels pass the test, up to the share `coverage`. */
export function holdCoverage(image: FloatImage, cutoff: number, coverage: number): void {
  const { channels, data } = image;
  const ranks = rankTexels(image);
  const counts = new Uint32Array(RANKS);
  for (const rank of ranks) counts[rank]++;
  let edge = RANKS - 1;
  let wanted = Math.round(coverage * ranks.length);
  while (wanted > counts[edge]) wanted -= counts[edge--];

  const pivot = (edge + 0.5) / RANKS;
  const below = Math.max(cutoff - GAP, cutoff / 2);
  const above = Math.min(cutoff + GAP, (1 + cutoff) / 2);
  for (let texel = 0, at = channels - 1; texel < ranks.length; texel++, at += channels) {
    const passes = ranks[texel] > edge || (ranks[texel] === edge && wanted-- > 0);
    data[at] = passes
      ? above + (1 - above) * unit((data[at] - pivot) / (1 - pivot))
      : below * unit(data[at] / pivot);
  }
}

function unit(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

/** Evenly spaced blades average to one alpha everywhere; a slight, even pattern then decides which texels stay. */
function rankTexels({ width, height, channels, data }: FloatImage): Uint16Array {
  const ranks = new Uint16Array(width * height);
  for (let y = 0, texel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, texel++) {
      const alpha = unit(data[(texel + 1) * channels - 1]);
      ranks[texel] = alpha * (1 - ditherThreshold(x, y) / 128) * (RANKS - 1);
    }
  }
  return ranks;
}

import { random } from '../../math/random';
import { fract, saturate } from '../../math/scalar';
import { number } from '../../parameters/parameters';
import { amount, length, seed } from './controls';
import { defineGenerator } from './generator';
import { scatter, type StampBounds } from './scatter';
import { line } from './shaping';

interface Leaf extends StampBounds {
  /** From 0 for the lowest to 1 for the highest. */
  level: number;
  tone: number;
  bow: number;
  tilt: number;
}

/** The share of a leaf's length that is its stalk. */
const STALK = 0.14;
const SIDE_VEINS = 7;

/** How far a leaf shades those below, as a share of its half length. */
const SHADOW = 0.22;

export const leaves = defineGenerator({
  type: 'leaves',
  label: 'Leaves',
  help: 'Overlapping leaves with veins, for foliage that is cut out by the mask.',
  family: 'pattern',
  parameters: {
    count: number({
      label: 'Count',
      help: 'Leaves in the texture.',
      min: 1,
      max: 2000,
      logarithmic: true,
      integer: true,
      default: 90,
    }),
    length: length('Length', 'That of the largest leaf.', 0.22),
    width: amount('Width', 'As a share of the length.', 0.5),
    teeth: amount('Teeth', 'How serrated the edge is.', 0.4),
    spread: amount('Spread', 'From all hanging down to every direction.', 0.7),
    seed,
  },
  outputs: {
    height: 'Height',
    mask: 'Mask',
    random: 'Random per leaf',
    veins: 'Veins',
    light: 'Light (dark where overlapped)',
  },
  generate(texels, at, settings) {
    const { count, length, width, teeth, spread, seed } = settings;
    const shapes = (): Leaf[] =>
      Array.from({ length: count }, (_, index) => {
        const next = (part: number): number => random(seed, index, part);
        const half = (length / 2) * (0.62 + 0.38 * next(2)) + 1e-6;
        // The R2 sequence (Roberts 2018) leaves no large hole.
        const [u, v] = [0.754878, 0.56984].map((step, axis) =>
          fract(step * index + (0.5 * next(axis)) / Math.sqrt(count)),
        );
        const box = {
          u,
          v,
          angle: Math.PI * (spread * (2 * next(3) - 1) - 0.5),
          halfLength: half,
          halfWidth: half * (width + SHADOW + 0.15),
        };
        return {
          ...box,
          level: (index + 1) / count,
          tone: next(4),
          bow: 0.3 * (next(5) - 0.5),
          tilt: next(6) - 0.5,
        };
      });
    const [height, mask, tone, veins] = [0, 0, 0.5, 0].map((value) => texels.plane().fill(value));
    const light = texels.plane().fill(1);
    scatter(texels, at, { settings, shapes }, (i, leaf, along, across) => {
      const texel = texels.texel / leaf.halfLength;
      const x = along / leaf.halfLength;
      const y = across / leaf.halfLength - leaf.bow * (0.5 - x * x);
      const aside = Math.abs(y);
      const t = saturate((0.5 * x + 0.5 - STALK) / (1 - STALK));
      // Widest a third of the way from the stalk, and drawn out to a point.
      const outline = 1.95 * width * Math.sqrt(t) * (1 - t) * (1 + 0.9 * t * (1 - t) + 0.3 * (1 - t) * t);
      const edge = outline * (1 - 0.14 * teeth * (1 - fract(16 * t)));
      const stalk = 0.016 * (1 - t) * saturate((1 - Math.abs(x)) / texel);
      const cover = line(y, Math.max(edge, stalk), texel);
      const near = saturate(1 - (aside - outline) / SHADOW) * saturate(4 * Math.min(t, 1 - t));
      light[i] *= 1 - 0.6 * near * near * mask[i];
      if (cover === 0) return;
      const rib = fract(SIDE_VEINS * (t - 0.55 * aside + 0.3 * aside * aside) + (y > 0 ? 0.4 : 0)) - 0.5;
      const vein = Math.max(line(y, stalk + 0.004, texel), 0.7 * line(rib, 0.04, 4 * texel));
      const out = aside / (outline + 0.05);
      const blade =
        0.16 * out * (1.3 - out) + 0.1 * Math.abs(rib) * (1 - Math.abs(rib)) * (1 - out) + 0.14 * t * (1 - t);
      const share = cover / (cover + mask[i] * (1 - cover));
      height[i] += cover * (saturate(0.2 + 0.45 * leaf.level + blade + 0.4 * leaf.tilt * y) - height[i]);
      tone[i] += share * (leaf.tone - tone[i]);
      veins[i] += cover * (vein - veins[i]);
      light[i] += cover * (1 - light[i]);
      mask[i] += cover * (1 - mask[i]);
    });
    return { height, mask, random: tone, veins, light };
  },
});

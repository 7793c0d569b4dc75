import { random } from '../../math/random';
import { number } from '../../parameters/parameters';
import { amount, length, seed } from './controls';
import {
  abs,
  add,
  below,
  div,
  fract,
  linear,
  max,
  min,
  mix,
  mul,
  saturate,
  select,
  sqrt,
  square,
  sub,
  type Field,
  type Flat,
} from './field';
import { defineGenerator, type Fields, type StampBounds } from './generator';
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

const BARE = { height: 0, mask: 0, random: 0.5, veins: 0, light: 1 };
type Foliage = Fields<typeof BARE>;

/** Lays a leaf over those below. `x` runs along it from -1 to 1, and `y` and `texel` are in the same unit. */
function layLeaf(
  under: Foliage,
  leaf: Fields<Leaf>,
  [x, y]: Flat,
  { width, teeth, texel }: { width: number; teeth: number; texel: Field },
): Foliage {
  const aside = abs(y);
  const t = saturate(div(linear(x, 0.5, 0.5 - STALK), 1 - STALK));
  const toTip = sub(1, t);
  const belly = mul(t, toTip);
  // Widest a third of the way from the stalk, and drawn out to a point.
  const outline = mul(1.95 * width, sqrt(t), toTip, linear(belly, 1.2, 1));
  const edge = mul(outline, mix(1 - 0.14 * teeth, 1, fract(mul(16, t))));
  const stalk = mul(0.016, toTip, saturate(div(sub(1, abs(x)), texel)));
  const cover = line(y, max(edge, stalk), texel);
  const near = mul(saturate(sub(1, div(sub(aside, outline), SHADOW))), saturate(mul(4, min(t, toTip))));
  const shaded = mul(under.light, sub(1, mul(0.6, square(near), under.mask)));

  const swept = add(t, mul(aside, linear(aside, 0.3, -0.55)));
  const rib = sub(fract(linear(swept, SIDE_VEINS, select(below(0, y), 0.4, 0))), 0.5);
  const vein = max(line(y, add(stalk, 0.004), texel), mul(0.7, line(rib, 0.04, mul(4, texel))));
  const out = div(aside, add(outline, 0.05));
  const blade = add(
    mul(0.16, out, sub(1.3, out)),
    mul(0.1, abs(rib), sub(1, abs(rib)), sub(1, out)),
    mul(0.14, belly),
  );
  const height = saturate(add(linear(leaf.level, 0.45, 0.2), blade, mul(0.4, leaf.tilt, y)));
  const mask = mix(under.mask, 1, cover);
  return {
    height: mix(under.height, height, cover),
    mask,
    random: mix(under.random, leaf.tone, div(cover, max(mask, 1e-20))),
    veins: mix(under.veins, vein, cover),
    light: mix(shaded, 1, cover),
  };
}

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
        const [u, v] = [0.754878, 0.56984].map(
          (step, axis) => (step * index + (0.5 * next(axis)) / Math.sqrt(count)) % 1,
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
    return texels.scatter(at, { settings, shapes }, BARE, (under, leaf, along, across) => {
      const x = div(along, leaf.halfLength);
      const y = sub(div(across, leaf.halfLength), mul(leaf.bow, sub(0.5, square(x))));
      return layLeaf(under, leaf, [x, y], { width, teeth, texel: div(texels.texel, leaf.halfLength) });
    });
  },
});

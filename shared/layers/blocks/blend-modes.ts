// W3C "Compositing and Blending Level 1", section 10, and Photoshop's formulas for the modes that it lacks.
import {
  abs,
  add,
  below,
  div,
  dot,
  hypot,
  max,
  min,
  mix,
  mul,
  select,
  sqrt,
  square,
  sub,
} from '../generators/field';
import type { Field } from '../generators/field';
import type { BlendMode } from '../stack/blend-modes';

export const TINY = 1e-20;

const twice = (value: Field): Field => add(value, value);
const screen = (b: Field, s: Field): Field => sub(add(b, s), mul(b, s));
const burn = (b: Field, s: Field): Field => sub(1, min(1, div(sub(1, b), max(s, TINY))));
const dodge = (b: Field, s: Field): Field => min(1, div(b, max(sub(1, s), TINY)));

/** One mode for the darker half of the source and another for the lighter, each over its whole range. */
function halves(darker: Separable, lighter: Separable): Separable {
  return (b, s) => select(below(0.5, s), lighter(b, sub(twice(s), 1)), darker(b, twice(s)));
}

const hardLight = halves(mul, screen);

function softLight(b: Field, s: Field): Field {
  const cubic = mul(add(mul(sub(mul(b, 16), 12), b), 4), b);
  const lifted = select(below(0.25, b), sqrt(b), cubic);
  return select(below(0.5, s), mix(b, lifted, sub(twice(s), 1)), mix(b, square(b), sub(1, twice(s))));
}

type Separable = (backdrop: Field, source: Field) => Field;

/** The modes that treat each component on its own. */
export const SEPARABLE_MODES: Partial<Record<BlendMode, Separable>> = {
  darken: min,
  multiply: mul,
  'color-burn': burn,
  'linear-burn': (b, s) => sub(add(b, s), 1),
  lighten: max,
  screen,
  'color-dodge': dodge,
  add,
  overlay: (b, s) => hardLight(s, b),
  'soft-light': softLight,
  'hard-light': hardLight,
  'vivid-light': halves(burn, dodge),
  'linear-light': (b, s) => sub(add(b, twice(s)), 1),
  'pin-light': halves(min, max),
  'hard-mix': (b, s) => select(below(add(b, s), 1), 0, 1),
  difference: (b, s) => abs(sub(b, s)),
  exclusion: (b, s) => sub(add(b, s), mul(b, twice(s))),
  subtract: sub,
  divide: (b, s) => div(b, max(s, 1e-6)),
  'add-signed': (b, s) => add(b, sub(s, 0.5)),
};

/** How far a color's gray lies above its green. In this form a gray is exactly its own. */
function tintOf([red, green, blue]: Field[]): Field {
  return dot([sub(red, green), sub(blue, green)], [0.3, 0.11]);
}

/** SetSat, SetLum and ClipColor each scale a color's distance from its gray, so one factor does all three. */
export function blendColors(backdrop: Field[], source: Field[], mode: BlendMode): Field[] {
  const hue = mode === 'hue' || mode === 'color' ? source : backdrop;
  const saturation = mode === 'saturation' || mode === 'color' ? source : backdrop;
  const luminosity = mode === 'luminosity' ? source : backdrop;
  const chroma = hue.map((component) => sub(sub(component, hue[1]), tintOf(hue)));
  const target = add(luminosity[1], tintOf(luminosity));
  const [under, over] = [mul(-1, min(...chroma)), max(...chroma)];
  const wanted = sub(max(...saturation), min(...saturation));
  const fitting = min(div(wanted, add(under, over)), div(target, under), div(sub(1, target), over));
  const scale = select(below(1e-9, min(under, over)), max(fitting, 0), 0);
  return chroma.map((component) => add(target, mul(component, scale)));
}

/** `overlay` sums the slopes. Any other mode but `normal` is `reorientNormal` of normal-math/blend.ts. */
export function blendNormals(base: Field[], detail: Field[], mode: BlendMode): Field[] {
  if (mode === 'normal') return detail;
  if (mode === 'overlay') return [add(base[0], detail[0]), add(base[1], detail[1]), mul(base[2], detail[2])];
  const [baseLength, detailLength] = [hypot(...base), hypot(...detail)];
  const t = [base[0], base[1], add(base[2], baseLength)];
  const u = [mul(-1, detail[0]), mul(-1, detail[1]), detail[2]];
  const along = div(dot(t, u), mul(t[2], baseLength));
  const isUndefined = below(min(t[2], detailLength), 1e-6);
  return base.map((own, axis) =>
    select(isUndefined, own, div(sub(mul(t[axis], along), u[axis]), detailLength)),
  );
}

import { choice, number, vector2 } from '../../parameters/parameters';
import { amount } from './controls';
import {
  abs,
  add,
  below,
  div,
  dot,
  eased,
  fract,
  hypot,
  max,
  min,
  mul,
  saturate,
  select,
  sqrt,
  sub,
  type Field,
  type Flat,
} from './field';
import { defineGenerator } from './generator';
import { coverage } from './shaping';

/** Each takes the way from the edge to the top of the slope, from 0 to 1. */
const PROFILES = {
  round: (t: Field): Field => sqrt(mul(t, sub(2, t))),
  soft: (t: Field): Field => mul(t, sub(2, t)),
  straight: (t: Field): Field => t,
  smooth: eased,
  hollow: (t: Field): Field => mul(t, t),
};

/** How far a point lies within a star whose tips are at 1, the first one up, and whose valleys are at `inner`. */
function withinStar(at: Flat, tips: number, inner: number): { depth: Field; deepest: number } {
  let [along, across]: Flat = [at[1], at[0]];
  for (let tip = 1; tip < tips; tip++) {
    const [sine, cosine] = [Math.sin((2 * Math.PI * tip) / tips), Math.cos((2 * Math.PI * tip) / tips)];
    const toward = dot(at, [sine, cosine]);
    across = select(below(along, toward), dot(at, [cosine, -sine]), across);
    along = max(along, toward);
  }
  const [back, aside] = [1 - inner * Math.cos(Math.PI / tips), inner * Math.sin(Math.PI / tips)];
  const length = Math.hypot(back, aside);
  return {
    depth: dot([sub(1, along), abs(across)], [aside / length, -back / length]),
    deepest: aside / length,
  };
}

export const shape = defineGenerator({
  type: 'shape',
  label: 'Shape',
  help: 'A disc, rectangle, polygon or star in the middle of the tile, to repeat or scatter.',
  family: 'pattern',
  parameters: {
    outline: choice({
      label: 'Outline',
      help: 'A polygon and a star have one corner at the top.',
      options: { disc: 'Disc', rectangle: 'Rectangle', polygon: 'Polygon', star: 'Star' },
      default: 'disc',
    }),
    size: vector2({
      label: 'Size',
      help: 'Its width and height, as shares of the tile.',
      axes: ['W', 'H'],
      min: 0.001,
      max: 1,
      default: [0.9, 0.9],
    }),
    corners: number({
      label: 'Corners',
      help: 'Those of a polygon, or the tips of a star.',
      min: 3,
      max: 24,
      integer: true,
      default: 5,
      when: { outline: ['polygon', 'star'] },
    }),
    valleys: number({
      label: 'Valleys',
      help: "Their distance from the center, as a share of the tips'.",
      min: 0.05,
      max: 1,
      default: 0.4,
      when: { outline: ['star'] },
    }),
    rounding: number({
      label: 'Rounding',
      help: 'The radius of the corners, as a share of the most that fits.',
      min: 0,
      max: 1,
      default: 0,
      when: { outline: ['rectangle'] },
    }),
    hole: amount('Hole', 'The share that is cut from the middle, which leaves a ring or a frame.', 0),
    bevel: amount('Bevel', 'How far the slope reaches from the edge to the middle.', 1),
    profile: choice({
      label: 'Profile',
      help: 'The shape of the slope. With a full bevel, a disc becomes a dome, a cone or a bell.',
      options: {
        round: 'Quarter round',
        soft: 'Shoulder',
        straight: 'Straight',
        smooth: 'S-curve',
        hollow: 'Hollow',
      },
      default: 'round',
    }),
  },
  outputs: { height: 'Height', mask: 'Mask' },
  generate({ texel }, at, { outline, size, corners, valleys, rounding, hole, bevel, profile }) {
    const half = Math.min(...size) / 2;
    const [x, y] = at.map((place) => sub(fract(place), 0.5));
    const unit: Flat = [div(x, size[0] / 2), div(y, size[1] / 2)];

    // It runs from 0 on the edge to 1 in the middle, and `width` is a texel in the same unit.
    let [depth, width] = [sub(1, hypot(...unit)), texel / half];
    if (outline === 'rectangle') {
      const radius = rounding * half;
      const [pastX, pastY] = [x, y].map((place, axis) => sub(abs(place), size[axis] / 2 - radius));
      const outside = add(hypot(max(pastX, 0), max(pastY, 0)), min(max(pastX, pastY), 0));
      depth = div(sub(radius, outside), half);
    } else if (outline !== 'disc') {
      const star = withinStar(unit, corners, outline === 'star' ? valleys : Math.cos(Math.PI / corners));
      [depth, width] = [div(star.depth, star.deepest), width / star.deepest];
    }
    if (hole > 0) {
      const band = Math.max(1 - hole, 1e-6) / 2;
      [depth, width] = [div(min(depth, sub(2 * band, depth)), band), width / band];
    }
    const mask = coverage(depth, width);
    const slope = bevel > 0 ? PROFILES[profile](saturate(div(max(depth, mul(mask, width / 2)), bevel))) : 1;
    return { height: mul(slope, mask), mask };
  },
});

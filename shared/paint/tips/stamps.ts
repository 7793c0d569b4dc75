// Tips with a height of their own. Saved strokes name them, so a change of look needs a new name.
import { fract, mix, saturate, smoothstep } from '../../math/scalar';
import { distance, roundedBox, type Field } from './drawing';

export interface Stamp {
  /** The signed distance to its edge. */
  outline: Field;
  /** From -1 to 1, and 0 at the edge. */
  relief: Field;
}

const RIM = 0.94;

const disc: Field = (x, y) => distance(x, y) - RIM;

/** Rises evenly from 0 at a shape's edge to 1 at `width` inside it. */
function bevel(signedDistance: number, width: number): number {
  return saturate(-signedDistance / width);
}

/** The same, with the section of a round head. */
function dome(signedDistance: number, width: number): number {
  return 1 - (1 - bevel(signedDistance, width)) ** 2;
}

function hexagon(x: number, y: number, apothem: number): number {
  return Math.max(Math.abs(y), (Math.sqrt(3) * Math.abs(x) + Math.abs(y)) / 2) - apothem;
}

export const rivet: Stamp = { outline: disc, relief: (x, y) => dome(disc(x, y), RIM) };

/** A hexagonal head with chamfered corners, on a washer. */
export const bolt: Stamp = {
  outline: disc,
  relief(x, y) {
    const head = Math.min(bevel(hexagon(x, y, 0.64), 0.1), 0.72 + 0.28 * bevel(distance(x, y) - 0.68, 0.16));
    return 0.28 * dome(disc(x, y), 0.12) + 0.72 * head;
  },
};

/** A cross-head screw, countersunk. */
export const screw: Stamp = {
  outline: disc,
  relief(x, y) {
    const gap = -0.55 * smoothstep(0.1, 0.02, Math.abs(distance(x, y) - 0.83));
    const cross = Math.min(roundedBox(x, y, 0.52, 0.12, 0.05), roundedBox(x, y, 0.12, 0.52, 0.05));
    return mix(gap + 0.45 * dome(distance(x, y) - 0.75, 0.6), -1 + distance(x, y), bevel(cross, 0.06));
  },
};

const ventFrame: Field = (x, y) => roundedBox(x, y, RIM, 0.66, 0.12);

/** Five louvers in a raised frame. */
export const vent: Stamp = {
  outline: ventFrame,
  relief(x, y) {
    const slat = fract((y + 0.5) / 0.2);
    const louver =
      slat < 0.42 ? mix(-1, 0.55, smoothstep(0.3, 0.42, slat)) : mix(0.55, -1, ((slat - 0.42) / 0.58) ** 2);
    return mix(0.5 * dome(ventFrame(x, y), 0.07), louver, bevel(roundedBox(x, y, 0.78, 0.5, 0.04), 0.03));
  },
};

/** A round plate with holes, in a ring. */
export const grille: Stamp = {
  outline: disc,
  relief(x, y) {
    const [pitch, rise] = [0.24, 0.12 * Math.sqrt(3)];
    const row = Math.round(y / rise);
    const holeX = pitch * (Math.round(x / pitch - row / 2) + row / 2);
    const hole = distance(holeX, row * rise) < 0.66 ? distance(x - holeX, y - row * rise) - 0.088 : 1;
    return 0.7 * dome(Math.abs(distance(x, y) - 0.85) - 0.09, 0.07) - bevel(hole, 0.025);
  },
};

const hatchFrame: Field = (x, y) => roundedBox(x, y, RIM, 0.7, 0.2);

/** An access panel: a gap around it, a fastener at each corner, and a recess to lift it by. */
export const hatch: Stamp = {
  outline: hatchFrame,
  relief(x, y) {
    const gap = bevel(Math.abs(hatchFrame(x, y) + 0.03) - 0.03, 0.018);
    const fastener = dome(distance(Math.abs(x) - 0.72, Math.abs(y) - 0.48) - 0.065, 0.065);
    const recess = bevel(roundedBox(x, y + 0.38, 0.24, 0.075, 0.06), 0.035);
    return 0.18 * bevel(hatchFrame(x, y) + 0.06, 0.03) - gap + 0.55 * fastener - 0.9 * recess;
  },
};

/** Along x, and slanted as a saddle stitch is. */
const thread: Field = (x, y) => roundedBox(x, y - 0.2 * x, 0.82, 0.2 * (1 - 0.55 * x * x), 0.13);
const holes: Field = (x, y) => distance(Math.abs(x) - 0.74, y - 0.148 * Math.sign(x)) - 0.18;

/** A twisted thread that rises out of one hole and sinks into the next. */
export const stitch: Stamp = {
  outline: (x, y) => Math.min(thread(x, y) - 0.025, holes(x, y)),
  relief(x, y) {
    const twist = 0.86 + 0.14 * Math.abs(Math.sin(10 * x + 14 * y));
    const arch = 1 - 1.9 * Math.abs(x / 0.82) ** 4;
    const sunk = -Math.max(bevel(holes(x, y), 0.07), 0.5 * bevel(thread(x, y) - 0.025, 0.02));
    return mix(sunk, arch * twist * dome(thread(x, y), 0.17), bevel(thread(x, y), 0.03));
  },
};

/** One puddle, which is highest at its trailing edge. Close together, they overlap as the ripples of a bead. */
export const weld: Stamp = {
  outline: disc,
  relief: (x, y) => (1 - (y / RIM) ** 2) * dome(disc(x, y), 0.16) * (0.55 - 0.45 * x),
};

// Tips that only cover. Saved strokes name them, so a change of look needs a new name.
import type { FloatImage } from '../../image/image';
import { random } from '../../math/random';
import { mix, smoothstep } from '../../math/scalar';
import { distance, drawField, drawLine, type Knot } from './drawing';

const TURN = 2 * Math.PI;

/** Value noise from 0 to 1, with one feature to a unit. */
function noise(seed: number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const across = smoothstep(0, 1, x - column);
  const below = mix(random(seed, column, row), random(seed, column + 1, row), across);
  const above = mix(random(seed, column, row + 1), random(seed, column + 1, row + 1), across);
  return mix(below, above, smoothstep(0, 1, y - row));
}

/** Gives the next of a fixed sequence at each call, from `low` to `high`. */
function dice(seed: number): (low: number, high: number) => number {
  let count = 0;
  return (low, high) => mix(low, high, random(seed, count++));
}

function onward([x, y]: Knot, angle: number, length: number, radius: number): Knot {
  return [x + length * Math.cos(angle), y + length * Math.sin(angle), radius];
}

export function soft(): FloatImage {
  return drawField((x, y) => Math.exp(-3 * (x * x + y * y)) * smoothstep(0.99, 0.6, distance(x, y)));
}

export function chalk(): FloatImage {
  return drawField((x, y) => {
    const body = smoothstep(0.98, 0.55, distance(x, y) + 0.25 * noise(1, 3 * x, 3 * y) - 0.05);
    if (body === 0) return 0;
    const grain =
      0.25 * noise(2, 6 * x, 6 * y) + 0.4 * noise(3, 14 * x, 14 * y) + 0.35 * noise(4, 33 * x, 33 * y);
    return smoothstep(0.97, 1.04, grain + 0.48 * body);
  });
}

export function scratches(): FloatImage {
  const [image, roll] = [drawField(() => 0), dice(5)];
  const steps = 14;
  for (let scratch = 0; scratch < 13; scratch++) {
    const [length, width, strength] = [roll(0.4, 1.3), 0.004 + 0.012 * roll(0, 1) ** 2, roll(0.5, 1)];
    const bend = roll(-0.025, 0.025);
    let angle = scratch % 4 === 3 ? roll(0, TURN) : roll(-0.22, 0.22);
    const slack = 0.92 - length / 2;
    let knot = onward(
      onward([0, 0, 0], roll(0, TURN), slack * Math.sqrt(roll(0, 1)), 0),
      angle,
      -length / 2,
      0,
    );
    angle -= (bend * steps) / 2;
    for (let step = 1; step <= steps; step++, angle += bend) {
      const next = onward(
        knot,
        angle,
        length / steps,
        width * Math.sin((Math.PI * step) / steps) * roll(0.6, 1.2),
      );
      drawLine(image, knot, next, strength);
      knot = next;
    }
  }
  return image;
}

export function spatter(): FloatImage {
  const [image, roll] = [drawField(() => 0), dice(11)];
  for (let drop = 0; drop < 130; drop++) {
    const [angle, away] = [roll(0, TURN), 0.9 * roll(0, 1) ** 0.7];
    const radius = 0.006 + 0.16 * (1 - away) * roll(0, 1) ** 4;
    const head = onward([0, 0, 0], angle, away, radius);
    // A drop that flew far is drawn out toward where it came from.
    drawLine(image, onward(head, angle, -radius * away * roll(0, 7), 0.45 * radius), head);
    for (let lobe = 0; radius > 0.035 && lobe < 6; lobe++)
      drawLine(image, head, onward(head, roll(0, TURN), radius * roll(0.7, 1.5), radius * roll(0.15, 0.4)));
  }
  return image;
}

export function cracks(): FloatImage {
  const [image, roll] = [drawField(() => 0), dice(3)];
  function grow(start: Knot, heading: number, length: number): void {
    for (let [knot, left] = [start, length]; left > 0;) {
      const step = roll(0.025, 0.08);
      left -= step;
      const room = Math.min(left / length, 3 * (0.9 - distance(knot[0], knot[1])));
      const next = onward(
        knot,
        heading + roll(-0.75, 0.75),
        step,
        start[2] * Math.max(room, 0) * roll(0.7, 1.2),
      );
      drawLine(image, knot, next);
      if (room <= 0) return;
      if (left > 0.15 && roll(0, 1) < 0.2)
        grow(
          [next[0], next[1], 0.7 * next[2]],
          heading + Math.sign(roll(-1, 1)) * roll(0.5, 1.1),
          0.65 * left,
        );
      knot = next;
    }
  }
  for (let arm = 0; arm < 5; arm++)
    grow([0, 0, roll(0.014, 0.026)], (TURN * (arm + roll(-0.3, 0.3))) / 5, roll(0.8, 1.1));
  return image;
}

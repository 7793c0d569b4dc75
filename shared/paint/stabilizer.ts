import type { PenSample } from './recorder';

/** In pixels: the pointer's way is followed in steps of this length, so that the result does not depend on its speed. */
const STEP = 2;

/** Pulls the brush behind the pointer on a string, so that a shake shorter than the string does not move it. */
export class Stabilizer {
  private readonly length: number;
  private pointer?: PenSample;
  private brush?: PenSample;

  /** `length` is in pixels. At 0 the brush is at the pointer. */
  constructor(length: number) {
    this.length = length;
  }

  /** Where the brush goes as the pointer moves on to a sample. Empty while the string is slack. */
  follow(sample: PenSample): PenSample[] {
    const [from, start] = [this.pointer, this.brush];
    this.pointer = sample;
    if (!from || !start || this.length === 0) return [(this.brush = sample)];
    const steps = Math.ceil(Math.hypot(sample.x - from.x, sample.y - from.y) / STEP);
    const moves: PenSample[] = [];
    for (let step = 1, brush = start; step <= steps; step++) {
      const x = from.x + ((sample.x - from.x) * step) / steps;
      const y = from.y + ((sample.y - from.y) * step) / steps;
      const kept = this.length / Math.hypot(x - brush.x, y - brush.y);
      if (kept >= 1) continue;
      const pressure = from.pressure + ((sample.pressure - from.pressure) * step) / steps;
      this.brush = brush = { x: x + (brush.x - x) * kept, y: y + (brush.y - y) * kept, pressure };
      moves.push(brush);
    }
    return moves;
  }
}

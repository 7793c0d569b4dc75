import { vec3 } from 'gl-matrix';
import { encodePath, type PathPoint } from './path';

/** A place in a view, in its pixels, and the pen's pressure there. */
export interface PenSample {
  x: number;
  y: number;
  pressure: number;
}

type Hit = Pick<PathPoint, 'position' | 'normal' | 'facing'>;

/** What lies under a pixel of the view. */
export type Picker = (x: number, y: number) => Hit | undefined;

interface Probe extends PenSample {
  hit?: Hit;
}

/** In pixels: a span is halved while it is longer than the first, and never below the second. */
const [LONGEST_SPAN, SHORTEST_SPAN] = [24, 0.25];
/** In radii of the brush: how far the path may stray from the surface, and the least move that is worth a point. */
const [TOLERANCE, MIN_MOVE] = [0.04, 0.15];

/** Turns the moves of a pointer into a path that follows the surface, with as few points as that takes. */
export class Recorder {
  path = '';
  private readonly radius: number;
  private last?: Probe;
  private lastPoint?: PathPoint;
  /** A move too small to record, unless the stroke ends there. */
  private held?: PenSample;

  constructor(radius: number) {
    this.radius = radius;
  }

  /** Draws a line on the screen from the last sample. */
  moveTo(pick: Picker, sample: PenSample): void {
    const [from, to] = [this.last, { ...sample, hit: pick(sample.x, sample.y) }];
    const isSmall =
      from?.hit &&
      to.hit &&
      vec3.distance(from.hit.position, to.hit.position) < MIN_MOVE * this.radius &&
      Math.abs(to.pressure - from.pressure) < 0.05;
    this.held = isSmall ? sample : undefined;
    if (!isSmall) this.reach(pick, to);
  }

  finish(pick: Picker): void {
    if (this.held) this.reach(pick, { ...this.held, hit: pick(this.held.x, this.held.y) });
  }

  private reach(pick: Picker, to: Probe): void {
    if (this.last) this.connect(pick, this.last, to);
    else this.add(to, false);
    this.last = to;
  }

  private connect(pick: Picker, from: Probe, to: Probe): void {
    const span = Math.hypot(to.x - from.x, to.y - from.y);
    if (span <= SHORTEST_SPAN) {
      const joins = from.hit && to.hit && vec3.distance(from.hit.position, to.hit.position) < this.radius;
      return this.add(to, !joins);
    }
    const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
    const middle = { x, y, pressure: (from.pressure + to.pressure) / 2, hit: pick(x, y) };
    if (span <= LONGEST_SPAN && this.isStraight(from.hit, middle.hit, to.hit)) return this.add(to, false);
    this.connect(pick, from, middle);
    this.connect(pick, middle, to);
  }

  /** A jump from one surface to another leaves the middle near one end, however short the span. */
  private isStraight(from: Hit | undefined, middle: Hit | undefined, to: Hit | undefined): boolean {
    if (!from || !middle || !to) return !from && !middle && !to;
    const halfway = vec3.lerp([0, 0, 0], from.position, to.position, 0.5);
    const allowed = TOLERANCE * this.radius + 0.02 * vec3.distance(from.position, to.position);
    return vec3.distance(halfway, middle.position) <= allowed;
  }

  private add({ hit, pressure }: Probe, lifted: boolean): void {
    if (!hit) return;
    const point = { ...hit, pressure, lifted };
    this.path += encodePath([point], this.lastPoint);
    this.lastPoint = point;
  }
}

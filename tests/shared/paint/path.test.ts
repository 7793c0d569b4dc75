import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Vector3 } from '@shared/mesh/mesh';
import { dabsOf } from '@shared/paint/dabs';
import { addStroke, brushSchema, paintSchema, type StrokeGroup } from '@shared/paint/paint';
import { decodePath, encodePath, isPath, POSITION_STEP } from '@shared/paint/path';
import { Recorder, type Picker } from '@shared/paint/recorder';
import { VeneerError } from '@shared/problems/problem';
import { line, pass } from '../../fixtures/paint';

const size = { width: 64, height: 64 };
const within = (limit: number) => fc.double({ min: -limit, max: limit, noNaN: true });
const vector = (limit: number) => fc.tuple(within(limit), within(limit), within(limit));
const points = fc.array(
  fc.record({
    position: vector(0.5),
    normal: vector(1),
    facing: vector(1),
    pressure: within(1).map(Math.abs),
    lifted: fc.boolean(),
  }),
);

it('keeps a path to within its rounding, and lets it grow at its end', () => {
  fc.assert(
    fc.property(points, points, (first, second) => {
      const text = encodePath(first) + encodePath(second, first.at(-1));
      const all = [...first, ...second];
      expect(text).toBe(encodePath(all));
      expect(isPath(text)).toBe(true);
      expect(decodePath(text)).toHaveLength(all.length);
      decodePath(text).forEach(({ position, pressure, lifted }, index) => {
        position.forEach((at, axis) =>
          expect(Math.abs(at - all[index].position[axis])).toBeLessThanOrEqual(POSITION_STEP / 2),
        );
        expect(pressure).toBeCloseTo(all[index].pressure, 2);
        expect(lifted).toBe(all[index].lifted);
      });
    }),
  );
});

it('reads the text of format 1', () => {
  expect(decodePath('gggCAhggCAAgEAAgE8f')).toEqual([
    { position: [0.25, 0, -0.25], normal: [0, 0, 1], facing: [0, 0, 1], pressure: 1, lifted: false },
  ]);
});

it('refuses a damaged stroke, or gives finite dabs or a named error for it', () => {
  const whole = line([-0.3, 0], [0, 0.2], [0.3, 0]);
  expect(paintSchema.safeParse([pass([whole.slice(0, -1)])]).error?.message).toContain(
    'The stroke is damaged',
  );
  fc.assert(
    fc.property(fc.nat(whole.length), fc.nat(3), fc.string({ maxLength: 4 }), (at, cut, inserted) => {
      const text = whole.slice(0, at) + inserted + whole.slice(at + cut);
      if (isPath(text))
        expect(
          dabsOf(text, brushSchema.parse({ size: 0.5 }), { tipped: true, size }).every(Number.isFinite),
        ).toBe(true);
    }),
    { numRuns: 400 },
  );
  expect(() =>
    dabsOf(line([0, 0], [100, 0]), brushSchema.parse({ size: 0.0005 }), { tipped: false, size }),
  ).toThrow(VeneerError);
});

it('starts a new pass only when the settings change', () => {
  const passes: StrokeGroup[] = [];
  for (const size of [0.1, 0.1, 0.2]) {
    const { strokes: _, ...style } = pass([], { size });
    addStroke(passes, style, line([0, 0]));
  }
  expect(passes.map(({ strokes }) => strokes.length)).toEqual([2, 1]);
});

function record(radius: number, surface: (x: number) => Vector3 | undefined, xs: number[]) {
  const pick: Picker = (x) => {
    const position = surface(x);
    return position && { position, normal: [0, 0, 1], facing: [0, 0, 1] };
  };
  const recorder = new Recorder(radius);
  for (const x of xs) recorder.moveTo(pick, { x, y: 0, pressure: 1 });
  recorder.finish(pick);
  return decodePath(recorder.path);
}

it('follows a curved surface between two far samples of the pointer', () => {
  const path = record(0.005, (x) => [x / 1000, 0, Math.sqrt(0.01 - (x / 1000) ** 2)], [-95, 95]);
  for (let i = 1; i < path.length; i++) {
    const [x, , z] = path[i].position.map((at, axis) => (at + path[i - 1].position[axis]) / 2);
    expect(0.1 - Math.hypot(x, z)).toBeLessThan(0.0005);
    expect(path[i].lifted).toBe(false);
  }
  expect(path.length).toBeLessThan(120);
});

it('lifts the brush over a gap, and where one surface hides another', () => {
  const surface = (x: number): Vector3 | undefined =>
    x > 100 && x < 150 ? undefined : [x / 1000, 0, x > 250 ? -0.3 : 0];
  const lifts = record(0.01, surface, [0, 400]).filter(({ lifted }) => lifted);
  expect(lifts.map(({ position }) => Math.round(1000 * position[0]))).toEqual([150, 250]);
});

it('keeps few points of a slow stroke, and ends where the pointer did', () => {
  const path = record(
    0.1,
    (x) => [x / 1000, 0, 0],
    Array.from({ length: 200 }, (_, x) => x),
  );
  expect(path.length).toBeLessThan(16);
  expect(path.at(-1)!.position[0]).toBeCloseTo(0.199, 4);
});

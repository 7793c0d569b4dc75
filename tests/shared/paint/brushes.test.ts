import { vec2 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { COPY_AT, dabsOf, ROUND_FLOATS, TIPPED_FLOATS } from '@shared/paint/dabs';
import { brushSchema, type Brush, type StrokeGroup } from '@shared/paint/paint';
import { encodePath } from '@shared/paint/path';
import { presetThumbnail } from '@shared/paint/preset-thumbnail';
import { BRUSH_PRESETS, type PresetName } from '@shared/paint/presets';
import { strokeMayReach } from '@shared/paint/reach';
import { Stabilizer } from '@shared/paint/stabilizer';
import { generatedTip, TIP_LABELS, type TipName } from '@shared/paint/tips/generated';
import { testContext } from '../../fixtures/context';
import { mean } from '../../fixtures/fields';
import { evaluate, largestDifference } from '../../fixtures/layers';
import { covered, line, onPlane, paintLayer, pass, point } from '../../fixtures/paint';

function dabs(path: string, settings: Partial<Brush>, tipped = false) {
  const brush = brushSchema.parse({ size: 0.1, ...settings });
  const floats = dabsOf(path, brush, { tipped, size: { width: 64, height: 64 } });
  const stride = tipped ? TIPPED_FLOATS : ROUND_FLOATS;
  return Array.from({ length: floats.length / stride }, (_, dab) => {
    const [x, y, z, radius, , , , , flow, , rightX, rightY] = floats.subarray(
      dab * stride,
      (dab + 1) * stride,
    );
    return {
      x,
      y,
      z,
      radius,
      flow,
      copy: floats[dab * stride + COPY_AT],
      degrees: (Math.atan2(rightY, rightX) * 180) / Math.PI,
    };
  });
}

const rangeOf = (values: number[]) => [Math.min(...values), Math.max(...values)];
const near = (value: number, digits = 2) => expect.closeTo(value, digits);

describe('jitter', () => {
  const long = line([-5, 0], [5, 0]);

  it('spreads size, flow, angle and position over their whole range, and no farther', () => {
    const all = dabs(long, { sizeJitter: 0.5, flowJitter: 0.25, angleJitter: 40, positionJitter: 0.5 }, true);
    expect(rangeOf(all.map(({ radius }) => radius / Math.SQRT2 / 0.05))).toEqual([near(0.5), near(1)]);
    expect(rangeOf(all.map(({ flow }) => flow))).toEqual([near(0.75), near(1)]);
    expect(rangeOf(all.map(({ degrees }) => degrees))).toEqual([near(-40, 0), near(40, 0)]);
    const strays = all.map(({ x, y }, index) => Math.hypot(x + 5 - 0.01 * index, y) / 0.05);
    expect(Math.max(...strays)).toBeCloseTo(1, 2);
    // Even over the disc: a quarter of its area lies within half its radius.
    expect(strays.filter((stray) => stray < 0.5).length / all.length).toBeCloseTo(0.25, 1);
    expect(all.every(({ z }) => z === 0)).toBe(true);
  });

  it('stays as a stroke grows, and differs between strokes', () => {
    const radii = (path: string) =>
      dabs(path, { sizeJitter: 1 })
        .map(({ radius }) => radius)
        .slice(0, 10);
    expect(radii(line([0, 0], [0.1, 0], [0.1, 0.3]))).toEqual(radii(line([0, 0], [0.1, 0])));
    expect(radii(line([0, 0.01], [0.1, 0.01]))).not.toEqual(radii(line([0, 0], [0.1, 0])));
  });
});

it('turns a tip with the stroke from its first dab on, and not with the steps of a mouse', () => {
  const stairs = Array.from({ length: 80 }, (_, step): [number, number] => [
    0.005 * Math.ceil(step / 2),
    0.005 * Math.floor(step / 2),
  ]);
  const [least, most] = rangeOf(
    dabs(line(...stairs), { follow: true, angle: 10 }, true).map(({ degrees }) => degrees),
  );
  expect(least).toBeGreaterThan(49);
  expect(most).toBeLessThan(61);
});

it('repeats a stroke radially, and mirrored, as if each copy had been painted', async () => {
  const places = [1, -1].flatMap((side) =>
    [0, 1, 2, 3, 4].map(
      (copy) => vec2.rotate([0, 0], [0.3 * side, 0.2], [0, 0], (2 * Math.PI * copy) / 5) as [number, number],
    ),
  );
  const brush = { size: 0.08, radial: 5, radialAxis: 'z', mirror: 'x' } as const;
  const symmetric = pass([line([0.3, 0.2])], brush);
  const byHand = await covered([
    pass(
      places.map((place) => line(place)),
      { size: 0.08 },
    ),
  ]);
  expect(largestDifference((await covered([symmetric])).data, byHand.data)).toBeLessThan(0.005);
  const reaches = ([x, y]: number[]) => strokeMayReach(symmetric, symmetric.strokes[0], [x, y, 0, x, y, 0]);
  expect([places.every(reaches), reaches([0, 0])]).toEqual([true, false]);
});

describe('a brush that wraps', () => {
  const size = { width: 128, height: 64 };
  const wrapped = (path: string, brush: Partial<Brush>, mesh?: 'torus') =>
    covered([pass([path], { wrap: true, ...brush })], size, mesh);

  it('covers a whole disc from a corner, on any mesh', async () => {
    const image = await wrapped(line([0.5, 0.5]), { size: 0.25 }, 'torus');
    expect(mean(image.data) * 128 * 64).toBeCloseTo(Math.PI * 16 ** 2, -1);
    expect([0, 127, 128 * 63, 128 * 64 - 1].map((texel) => image.data[texel])).toEqual([1, 1, 1, 1]);
  });

  it('paints across the edges, and in far repeats, what it paints in the middle', async () => {
    const brush = { tip: 'chalk', size: 0.2, follow: true, flow: 0.5 } as const;
    const middle = await wrapped(line([-0.25, -0.125], [0.25, 0.125]), brush);
    const across = await wrapped(line([2.25, -3.625], [2.75, -3.375]), brush);
    const rolled = middle.data.map(
      (_, at) => middle.data[((Math.floor(at / 128) + 32) % 64) * 128 + ((at + 64) % 128)],
    );
    expect(mean(middle.data)).toBeGreaterThan(0.05);
    expect(largestDifference(across.data, rolled)).toBeLessThan(1e-3);
  });
});

describe('generated tips', () => {
  it.each(Object.keys(TIP_LABELS).slice(1) as TipName[])(
    '%s shows no edge of its square, and keeps its look',
    (name) => {
      const { coverage, relief } = generatedTip(name)!;
      const { width, data } = coverage[0];
      const rim = Array.from({ length: width }, (_, i) => [
        data[width + 3 + i],
        data[width * (width + 2) + 1 + i],
        data[(i + 1) * (width + 2) + 1],
        data[(i + 1) * (width + 2) + width],
      ]);
      expect(Math.max(...rim.flat())).toBe(0);
      // Saved strokes name the tip, so it must not change. The smallest levels stand for the whole.
      const summary = [coverage, ...(relief ? [relief] : [])].map((levels) => {
        const level = levels.find((each) => each.width === 6)!;
        return level.data.reduce((sum, value, at) => sum + value * at, 0).toFixed(1);
      });
      expect(summary.join(' ')).toMatchSnapshot();
    },
  );

  async function stamped(tip: TipName, bump: number) {
    const group: StrokeGroup = pass(
      [line([0, 0])],
      { tip, size: 1 },
      { values: { bump, diffuse: [0.5, 0.5, 0.5], metallic: 1 } },
    );
    const images = await evaluate(testContext(), [paintLayer([group], ['bump', 'diffuse', 'metallic'])], {
      size: 200,
    });
    return (x: number, y: number) =>
      [images.bump!, images.diffuse!, images.metallic!].map((image) => onPlane(image, x, y));
  }

  it('raise a stamp by the bump value, or sink it, with one color and metal throughout', async () => {
    const [raised, sunk] = [await stamped('bolt', 0.9), await stamped('bolt', 0.3)];
    expect(raised(0, 0)).toEqual([near(0.9, 4), 0.5, 1]);
    expect(raised(0, 0.38)).toEqual([near(0.5 + 0.4 * 0.28, 4), 0.5, 1]);
    expect(sunk(0, 0)[0]).toBeCloseTo(0.3, 4);
    expect(raised(0.45, 0.45)).toEqual([0.5, 0, 0]);
  });

  it('sink and darken the holes of a stamp', async () => {
    expect((await stamped('grille', 1))(0, 0)).toEqual([near(0, 4), near(0.05, 4), 1]);
  });
});

it('draws a different thumbnail for each preset', async () => {
  const context = testContext();
  const pictures = new Set<string>();
  for (const name of Object.keys(BRUSH_PRESETS) as PresetName[]) {
    const { data } = await presetThumbnail(context, name);
    expect(new Set(data).size, name).toBeGreaterThan(20);
    pictures.add(data.join());
  }
  expect(pictures.size).toBe(Object.keys(BRUSH_PRESETS).length);
});

describe('the stabilizer', () => {
  const follow = (length: number, places: number[][]) => {
    const stabilizer = new Stabilizer(length);
    return places.flatMap(([x, y]) => stabilizer.follow({ x, y, pressure: 1 }));
  };

  it('takes the shake out of a line', () => {
    const shaky = Array.from({ length: 100 }, (_, step) => [4 * step, step === 0 ? 0 : 5 * (-1) ** step]);
    expect(Math.max(...follow(30, shaky).map(({ y }) => Math.abs(y)))).toBeLessThan(1);
    expect(follow(0, shaky).map(({ x, y }) => [x, y])).toEqual(shaky);
  });

  it('follows a tractrix, however few samples the pointer gives', () => {
    const { x, y } = follow(40, [
      [0, 0],
      [0, 40],
      [60, 40],
    ]).at(-1)!;
    expect([x, y]).toEqual([near(60 - 40 * Math.tanh(1.5), 0), near(40 - 40 / Math.cosh(1.5), 0)]);
  });
});

it('refuses a stroke whose copies are past the limit', () => {
  const path = encodePath([point([0, 0, 0]), point([1, 0, 0])]);
  expect(() => dabs(path, { size: 0.001, radial: 32 })).toThrow('A stroke has more than');
});

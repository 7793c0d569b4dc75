import { describe, expect, test } from 'vitest';
import type { FloatImage } from '@shared/image/image';
import { changedRectangles } from '@shared/image/live-image';
import { regionAround } from '@shared/image-processing/region';
import { createInlinePool, type Pool } from '@shared/jobs/pool';
import { FILTERS, filterSchema, type FilterInput } from '@shared/layers/filters';
import { stagesOfFilter } from '@shared/layers/filters/filter-stage.task';
import { fillStages, runFilter } from '@shared/layers/filters/run-filter';
import { reachesOf } from '@shared/image-processing/stage-order';
import { random } from '@shared/math/random';
import { testContext } from '../../../fixtures/context';
import { differences, field } from '../../../fixtures/fields';
import { filtered } from '../../../fixtures/filtering';
import { evaluate } from '../../../fixtures/layers';
import { line, paintLayer, pass } from '../../../fixtures/paint';

const SIZE: [number, number] = [190, 150];

function noise(channels: number, seed = 0) {
  const at = (u: number, v: number, channel: number) => random(seed + channel, (999 * u) | 0, (999 * v) | 0);
  return field(SIZE, (u, v) => Array.from({ length: channels }, (_, each) => 0.1 + 0.9 * at(u, v, each)));
}

/** Counts tasks by name, and calls `before` ahead of each. */
function watchedPool(before: (name: string, input: unknown) => void): Pool {
  const pool = createInlinePool();
  return {
    ...pool,
    run: (task, input, options) => (before(task.name, input), pool.run(task, input, options)),
  };
}

describe.for(FILTERS.filter(({ plan, files }) => plan && !files))('$type', ({ type, kinds, reads }) => {
  const filter = filterSchema.parse({ type });
  const [kind] = kinds;
  const channels = (reads ?? kind) === 'scalar' ? 2 : 4;

  test.for([true, false])(
    'gives in a part, from inputs within its reach, what it gives whole (wraps: %s)',
    async (wraps) => {
      const image = noise(channels);
      const whole = filtered(image, filter, { kind, wraps });
      const work = { filter, kind, wraps, shapes: [image] };
      const [reach] = reachesOf(stagesOfFilter(work));
      if (!reach.every(Number.isFinite)) {
        expect(differences(await runFilter(testContext(), image, filter, { kind, wraps }), whole).max).toBe(
          0,
        );
        return;
      }
      const region = [{ x: 183, y: 0, width: 7, height: 9 }];
      const near = { ...image, data: image.data.map(() => NaN) };
      const result = { ...whole, data: whole.data.slice() };
      const rowsOf = ({ width, channels: count }: FloatImage, areas: typeof region) =>
        areas.flatMap(({ x, y, ...size }) =>
          Array.from({ length: size.height }, (_, row) =>
            [x, x + size.width].map((at) => ((y + row) * width + at) * count),
          ),
        );
      for (const [from, to] of rowsOf(image, regionAround(image, region, reach)))
        near.data.set(image.data.subarray(from, to), from);
      for (const [from, to] of rowsOf(result, region)) result.data.fill(NaN, from, to);
      const spare = [1, 2, 3, 4, 1, 2, 3, 4].map((count) =>
        new Float32Array(SIZE[0] * SIZE[1] * count).fill(NaN),
      );
      await fillStages(testContext(), work, [near], { result, region, spare });
      expect(differences(result, whole).max).toBeLessThan(1e-6);
    },
  );
});

test('a filter is cut into pieces, stops at a cancel, and leaves its input as it was', async () => {
  const image = field(512, (u, v) => u * v);
  const before = image.data.slice();
  const blur = filterSchema.parse({ type: 'blur' });
  const controller = new AbortController();
  let [tasks, last] = [0, Infinity];
  const pool = watchedPool(() => ++tasks === last && controller.abort());
  const context = testContext({ pool, signal: controller.signal });
  await runFilter(context, image, blur, { kind: 'scalar', wraps: true });
  expect(tasks).toBeGreaterThanOrEqual(32);
  expect(differences(image, { ...image, data: before }).max).toBe(0);

  [tasks, last] = [0, 3];
  await expect(runFilter(context, image, blur, { kind: 'scalar', wraps: true })).rejects.toThrow();
  expect(tasks).toBeLessThan(6);
});

test('a stroke under a chain of filters is filtered only around the brush, to the same result', async () => {
  const filters: FilterInput[] = [
    { type: 'blur', radius: 0.004 },
    { type: 'warp', distance: 0.01 },
    { type: 'sharpen' },
  ];
  const size = { width: 1024, height: 512 };
  let texels = 0;
  const pool = watchedPool((name, input) => {
    const { area } = input as { area: typeof size };
    if (name === 'filter-stage') texels += area.width * area.height;
  });
  const context = testContext({ pool });
  async function paint(strokes: string[], within = context) {
    texels = 0;
    const layer = { ...paintLayer([pass(strokes, { size: 0.03 })]), filters };
    return (await evaluate(within, [layer], { size, preview: true })).metallic!;
  }
  // The second stroke lies at the border, around which the filters reach.
  const strokes = [line([0, 0], [0.1, 0]), line([-0.49, 0.49], [-0.47, 0.49]), line([0.1, 0], [0.1, 0.02])];
  const first = await paint(strokes.slice(0, 1));
  const wholeTexels = texels;
  await paint(strokes.slice(0, 2));
  const last = await paint(strokes);
  expect(texels).toBeGreaterThan(0);
  expect(texels).toBeLessThan(wholeTexels / 4);
  expect(changedRectangles(first, last)).toBeDefined();
  expect(differences(last, await paint(strokes, testContext())).max).toBeLessThan(1e-6);
});

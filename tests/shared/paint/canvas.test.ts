import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gridRectangle, blocksUnder } from '@shared/image/block-grid';
import { changedRectangles } from '@shared/image/live-image';
import { createInlinePool } from '@shared/jobs/pool';
import type { Vector3 } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { PaintCanvas } from '@shared/paint/canvas';
import { encodeFill } from '@shared/paint/fill/fill';
import type { StrokeGroup } from '@shared/paint/paint';
import { encodePath } from '@shared/paint/path';
import { preparePaintSurface } from '@shared/paint/raster/paint-surface';
import { replay } from '@shared/paint/replay';
import { generatedTip } from '@shared/paint/tips/generated';
import { testContext } from '../../fixtures/context';
import { evaluate, largestDifference } from '../../fixtures/layers';
import { line, paintLayer, pass, point, samplesOf } from '../../fixtures/paint';

const share = fc.integer({ min: 1, max: 20 }).map((step) => step / 20);
const onSphere = fc.tuple(share, share, share).map(([around, up, pressure]) => {
  const normal: Vector3 = [
    Math.sin(3 * up) * Math.cos(6 * around),
    Math.cos(3 * up),
    Math.sin(3 * up) * Math.sin(6 * around),
  ];
  return point(normal.map((at) => at / 2) as Vector3, { normal, facing: normal, pressure });
});
const action = fc.record({
  kind: fc.constantFrom('paint', 'paint', 'erase', 'fill', 'undo', 'drop the first'),
  points: fc.array(onSphere, { minLength: 1, maxLength: 4 }),
  brush: fc.record({
    size: share,
    hardness: share,
    opacity: share,
    flow: share,
    mirror: fc.constantFrom('none', 'y'),
    radial: fc.constantFrom(1, 1, 3),
    tip: fc.constantFrom('round', 'round', 'chalk', 'stitch'),
    spacing: fc.constantFrom(0.2, 1),
    follow: fc.boolean(),
    wrap: fc.boolean(),
    sizeJitter: fc.constantFrom(0, 0.5),
    angleJitter: fc.constantFrom(0, 90),
    positionJitter: fc.constantFrom(0, 0.5),
    flowJitter: fc.constantFrom(0, 0.5),
  }),
  value: share,
});

it('holds exactly what a replay gives, however strokes were grown, undone and removed, on any threads', async () => {
  const context = testContext();
  const threaded = { ...context, pool: { ...createInlinePool(), threads: 3 } };
  const size = { width: 75, height: 50 };
  const surface = await preparePaintSurface(context, {
    mesh: createPrimitive('sphere'),
    size,
    uvSet: 0,
    slots: [0],
  });
  const tipped = (passes: StrokeGroup[]) =>
    passes.map((each) => ({ pass: each, tip: generatedTip(each.brush.tip) }));
  let painted = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 1, maxLength: 8 }), async (actions) => {
      const targets = ['diffuse', 'bump'] as const;
      const live = new PaintCanvas(surface, targets);
      const passes: StrokeGroup[] = [];
      for (const { kind, points, brush, value } of actions) {
        const rest: Partial<StrokeGroup> = {
          values: { diffuse: [value, 0.5, 1 - value], bump: value },
          erase: kind === 'erase',
        };
        if (kind === 'undo') passes.pop();
        else if (kind === 'drop the first') passes.shift();
        else if (kind === 'fill')
          passes.push(
            pass([encodeFill(surface, 'triangle', [Math.floor(900 * value)])], brush, {
              ...rest,
              fill: 'triangle',
            }),
          );
        else {
          for (let count = 0; count < points.length; count++) {
            await live.show(
              threaded,
              tipped([...passes, pass([encodePath(points.slice(0, count))], brush, rest)]),
            );
          }
          passes.push(pass([encodePath(points)], brush, rest));
        }
        await live.show(threaded, tipped(structuredClone(passes)));
      }
      const replayed = await replay(context, { surface, targets, passes: tipped(passes) });
      live.images.forEach(([, image], index) =>
        expect(largestDifference(samplesOf(image), samplesOf(replayed[index][1]))).toBe(0),
      );
      if (samplesOf(live.images[1][1]).some((sample) => sample > 0)) painted++;
    }),
  );
  expect(painted).toBeGreaterThan(20);
});

it('changes only the tiles under a dab or under an undone stroke, in place', async () => {
  const context = testContext();
  const show = async (...strokes: string[]) =>
    (await evaluate(context, [paintLayer([pass(strokes, { size: 0.02 })])], { size: 1024, preview: true }))
      .metallic!;
  const [long, dab] = [line([-0.4, -0.4], [0.4, 0.4]), line([-0.44, 0.47])];
  const size = { width: 1024, height: 1024 };
  const underDab = blocksUnder(size, { x: 51, y: 20, width: 21, height: 21 }).map((tile) =>
    gridRectangle(size, tile),
  );
  const before = await show(long);
  const after = await show(long, dab);
  expect(changedRectangles(before, after)).toEqual(underDab);
  expect(await show(long, dab)).toBe(after);
  expect(changedRectangles(after, await show(long))).toEqual(underDab);
});

it('keeps an export apart from what is painted in the preview meanwhile', async () => {
  const context = testContext();
  const layers = (...strokes: string[]) => [paintLayer([pass(strokes)])];
  const [exported] = await Promise.all([
    evaluate(context, layers(), { size: 64 }),
    evaluate(context, layers(line([0, 0])), { size: 64, preview: true }),
  ]);
  expect(Math.max(...exported.metallic!.data)).toBe(0);
});

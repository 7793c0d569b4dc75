import fc from 'fast-check';
import { vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import type { FloatImage } from '@shared/image/image';
import {
  anglesOfAxes,
  decalOn,
  imageDecal,
  movedTo,
  scaledBy,
  textDecal,
  turnedBy,
} from '@shared/layers/edits/decal';
import { projectorAxes } from '@shared/layers/stack/projection';
import type { Vector3 } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { fillPolygons } from '@shared/text/fill-polygons';
import { setText } from '@shared/text/set-text';
import type { TextSettings } from '@shared/text/text-settings';
import { testContext } from '../../fixtures/context';
import { constant, evaluate, fill, imageOf, imageSource, largestDifference } from '../../fixtures/layers';
import { texelsOn } from '../../fixtures/paint';

const FRONT = { position: [0, 0, 0] as Vector3, normal: [0, 0, 1] as Vector3 };
const black = fill({ diffuse: constant(0) });

describe('the frame of a decal', () => {
  it('turns into angles and back, also when it faces along X', () => {
    const angle = fc.oneof(fc.integer({ min: -180, max: 180 }), fc.constantFrom(-90, 90));
    fc.assert(
      fc.property(fc.tuple(angle, angle, angle), (angles) => {
        const axes = projectorAxes(angles);
        expect(largestDifference(projectorAxes(anglesOfAxes(axes)).flat(), axes.flat())).toBeLessThan(1e-6);
      }),
    );
  });

  it('keeps its turn when it is moved to another side, and scales its depth with it', () => {
    const turned = { ...decalOn(FRONT, [0.3, 0.2]), ...turnedBy(decalOn(FRONT, [0.3, 0.2]), 90) };
    expect(turned.angles).toEqual([0, 0, 90]);
    const { angles } = movedTo(turned, { position: [0.5, 0, 0], normal: [1, 0, 0] });
    expect(largestDifference(projectorAxes(angles).flat(), [0, 1, 0, 0, 0, 1, 1, 0, 0])).toBeLessThan(1e-6);
    expect(scaledBy(turned, [2, 2])).toEqual({ size: [0.6, 0.4], depth: 0.2 });
  });

  it('lays an image upright on the side where it is put, and on no other', async () => {
    const context = testContext();
    const topLeft = imageOf({ width: 16, height: 16 }, 1, 8, (x, y) => [x < 8 && y < 8 ? 255 : 0]);
    const { file } = await imageSource(context, topLeft);
    const decal = imageDecal('Logo', file, decalOn({ position: [0.5, 0, 0], normal: [1, 0, 0] }, [0.8, 0.8]));
    const { diffuse } = await evaluate(context, [black, decal], { size: 96, mesh: 'cube' });
    const white = texelsOn(createPrimitive('cube'), diffuse!).filter(
      ({ texel }) => diffuse!.data[4 * texel] > 0.5,
    );
    const sum = white.reduce((total, { position }) => vec3.add(total, total, position), vec3.create());
    expect(largestDifference(vec3.scale(sum, sum, 1 / white.length), [0.5, 0.2, 0.2])).toBeLessThan(0.02);
  });
});

function inkOf({ width, data }: FloatImage) {
  const reds = data.filter((_, index) => index % 4 === 0);
  const texels = [...reds.keys()].filter((texel) => reds[texel] > 0.5);
  const extent = (values: number[]) =>
    (values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) + 1) / width;
  return {
    area: reds.reduce((sum, red) => sum + red) / reds.length,
    gray: reds.filter((red) => red > 0.05 && red < 0.95).length / reds.length,
    width: extent(texels.map((texel) => texel % width)),
    height: extent(texels.map((texel) => Math.floor(texel / width))),
  };
}

describe('text', () => {
  async function drawn(
    settings: Partial<TextSettings>,
    box: [number, number],
    size: number,
    context = testContext(),
  ) {
    return (await evaluate(context, [black, textDecal(settings, [1, 1, 1], decalOn(FRONT, box))], { size }))
      .diffuse!;
  }

  it('fills outlines by area, with overlaps counted once and holes left open', () => {
    const square = (low: number, high: number) => [low, low, high, low, high, high, low, high];
    const hole = [3, 3, 3, 4, 4, 4, 4, 3];
    const { data } = fillPolygons([square(1.25, 6.5), square(5, 8), hole], { width: 10, height: 10 });
    expect(data.reduce((sum, value) => sum + value)).toBeCloseTo(5.25 ** 2 + 9 - 1.5 ** 2 - 1, 5);
  });

  it('keeps its proportions in a decal of any shape', async () => {
    const [wide, tall] = [
      inkOf(await drawn({ text: 'H' }, [0.9, 0.3], 400)),
      inkOf(await drawn({ text: 'H' }, [0.5, 0.9], 400)),
    ];
    expect(wide.height).toBeCloseTo(0.94 * 0.3, 2);
    expect(tall.width).toBeCloseTo(0.94 * 0.5, 2);
    expect(wide.width / wide.height).toBeCloseTo(tall.width / tall.height, 1);
  });

  it('is the same shape with a sharper edge at a larger size', async () => {
    const [small, large] = [inkOf(await drawn({}, [0.8, 0.4], 200)), inkOf(await drawn({}, [0.8, 0.4], 800))];
    expect(large.area / small.area).toBeCloseTo(1, 1);
    expect(large.gray).toBeLessThan(small.gray / 3);
  });

  it.each(['sans', 'bold', 'mono', 'stencil'] as const)(
    'sets Latin, Greek and Cyrillic in %s',
    async (font) => {
      for (const text of ['A', 'ż', 'Ω', 'Ж', 'ệ']) {
        const { polygons, missing } = await setText({ text, font, align: 'left' });
        expect([polygons.length > 0, missing]).toEqual([true, []]);
      }
    },
  );

  it('kerns, and reads any line ends and composed accents alike', async () => {
    const set = async (text: string) => (await setText({ text, font: 'sans', align: 'left' })).polygons;
    const right = async (text: string) =>
      Math.max(...(await set(text)).flat().filter((_, index) => index % 2 === 0));
    expect((await right('AV')) - (await right('V'))).toBeLessThan(
      (await right('AH')) - (await right('H')) - 0.03,
    );
    expect(await set('e\u0301\r\nb')).toEqual(await set('é\nb'));
  });

  it('names the characters that no font has, and draws nothing for empty text', async () => {
    const context = testContext();
    await drawn({ text: 'A漢' }, [0.5, 0.5], 32, context);
    expect(context.warnings).toMatchObject([
      { code: 'missing-glyph', message: expect.stringContaining('漢') },
    ]);
    expect(
      (await drawn({ text: ' ' }, [0.5, 0.5], 32)).data
        .filter((_, index) => index % 4 === 0)
        .every((red) => red === 0),
    ).toBe(true);
  });
});

import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { toFloat } from '@shared/image/convert';
import { box, cube, floor, moved } from '../fixtures/bake-scenes';
import { anglesBetween, bake } from '../fixtures/baking';
import { runBlenderBakes, weldedObj } from '../fixtures/blender-bakes';
import { testContext } from '../fixtures/context';
import { writeFiles } from '../fixtures/meshes';

const RADIUS = 0.15;
/**
 * The Bevel node weighs surface by the cube of its nearness, so it needs a wider radius for the same look. It weighs
 * a wall that passes through a floor twice, once on each side.
 */
const NODE_RADII = { edge: 2.3 * RADIUS, crossing: 1.6 * RADIUS };

const withoutUvs = (faces: ReturnType<typeof box>) =>
  faces.map((corners) => corners.map((corner) => ({ ...corner, uv: [0, 0] as [number, number] })));

const SCENES = {
  "a cube's edges": { faces: cube(1, { gap: 0.02 }), nodeRadius: NODE_RADII.edge, isCompared: () => true },
  "a slanted block's edges": {
    faces: moved(cube(1, { gap: 0.02 }), ([x, y, z]) => [x + 0.5 * z, y, z]),
    nodeRadius: NODE_RADII.edge,
    isCompared: () => true,
  },
  'the seam around a post that passes through a floor': {
    faces: [...floor(), ...withoutUvs(box([0, 0, 0], [0.4, 0.4, 1]))],
    nodeRadius: NODE_RADII.crossing,
    isCompared: ({ x, y }: { x: number; y: number }) =>
      Math.max(Math.abs(x), Math.abs(y)) > 0.42 && Math.hypot(x, y) < 0.8,
  },
};

it.each(Object.keys(SCENES) as (keyof typeof SCENES)[])(
  "rounds %s as Blender's Bevel node does",
  async (name) => {
    const { faces, nodeRadius, isCompared } = SCENES[name];
    const low = weldedObj(faces, 'off');
    const size: [number, number] = [144, 96];
    const folder = writeFiles({ 'low.obj': low });
    const output = join(folder, 'bevel.png');
    runBlenderBakes([
      { low: join(folder, 'low.obj'), map: 'normal', bevel: nodeRadius, samples: 16, size, output },
    ]);
    const theirs = toFloat(await loadImage(testContext(), output));
    const anglesWith = async (enabled: boolean) =>
      anglesBetween(
        (await bake({ low, maps: ['normal'], bevel: { enabled, radius: RADIUS }, size })).normal,
        theirs,
        isCompared,
      );
    const [rounded, sharp] = [await anglesWith(true), await anglesWith(false)];
    expect(rounded.mean).toBeLessThan(sharp.mean / 3);
  },
);

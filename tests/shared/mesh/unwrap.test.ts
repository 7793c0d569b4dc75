import { describe, expect, it } from 'vitest';
import type { Mesh } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { unwrap } from '@shared/mesh/unwrap';
import { unwrapSettingsSchema } from '@shared/mesh/unwrap-settings';
import { testContext } from '../../fixtures/context';
import { cornersOf } from '../../fixtures/meshes';
import { uvProblemCodes } from '../../fixtures/uv-problems';
import { rasterizeUvs } from '../../fixtures/uv-raster';

const run = (mesh: Mesh, settings = {}) => unwrap(testContext(), mesh, unwrapSettingsSchema.parse(settings));

describe('unwrapping', () => {
  it.each([1e-4, 1])('gives a mesh of size %d clean UVs, and leaves its faces', async (scale) => {
    const cylinder = createPrimitive('cylinder');
    const bare = { ...cylinder, positions: cylinder.positions.map((value) => value * scale), uvs: undefined };
    const mesh = await run(bare);
    expect(await uvProblemCodes(mesh)).toEqual([]);
    expect(cornersOf(mesh, 'normals')).toEqual(cornersOf(bare, 'normals'));
    expect(mesh.tangents).toBeUndefined();
  });

  it.each([4, 16])('keeps islands %d texels apart', async (padding) => {
    const size = 128;
    const { triangles } = rasterizeUvs(await run(createPrimitive('cube'), { size, padding }), {
      width: size,
      height: size,
    });
    let narrowest = Infinity;
    for (const [along, across] of [
      [1, size],
      [size, 1],
    ]) {
      for (let line = 0; line < size; line++) {
        const texels = Array.from({ length: size }, (_, at) =>
          triangles[line * across + at * along] < 0 ? ' ' : '#',
        );
        narrowest = Math.min(
          narrowest,
          ...texels
            .join('')
            .trim()
            .split(/#+/)
            .filter(Boolean)
            .map(({ length }) => length),
        );
      }
    }
    expect(narrowest).toBeGreaterThanOrEqual(padding);
    expect(narrowest).toBeLessThan(2 * padding);
  });

  const halves = [0, 1].map((slot) => ({ object: 'cube', slot, firstTriangle: 6 * slot, triangleCount: 6 }));
  const twoSlots = () => ({ ...createPrimitive('cube'), parts: halves, slots: ['a', 'b'] });

  it('gives each material the whole texture, unless they are to share it', async () => {
    const apart = await run(twoSlots());
    expect([await uvProblemCodes(apart, [1]), await uvProblemCodes(apart, [0, 1])]).toEqual([
      [],
      ['overlapping-uvs'],
    ]);
    expect(await uvProblemCodes(await run(twoSlots(), { shared: true }), [0, 1])).toEqual([]);
  });

  it('makes one second set for the whole mesh, and leaves the first', async () => {
    const mesh = await run(twoSlots(), { set: 'second' });
    expect(cornersOf(mesh, 'uvs')).toEqual(cornersOf(twoSlots(), 'uvs'));
    expect(await uvProblemCodes({ ...mesh, uvs: mesh.uvs2 }, [0, 1])).toEqual([]);
  });
});

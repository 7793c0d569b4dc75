import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { forEachCoveredSpan, forEachCoveredTexel } from '@shared/mesh/rasterize-uvs';
import { rasterizeUvs } from '../../fixtures/uv-raster';

function layout(uvs: number[], indices: number[]) {
  const parts = [{ object: '', slot: 0, firstTriangle: 0, triangleCount: indices.length / 3 }];
  return { uvs: Float32Array.from(uvs), indices: Uint32Array.from(indices), parts };
}

describe('rasterizing UVs', () => {
  it('covers by spans what a test of each texel finds, also for slivers and edges through centers', () => {
    const size = { width: 64, height: 32 };
    const coordinate = fc.integer({ min: -32, max: 160 }).map((step) => step / 128);
    fc.assert(
      fc.property(fc.array(coordinate, { minLength: 6, maxLength: 6 }), (uvs) => {
        const [mesh, options] = [layout(uvs, [0, 1, 2]), { repeats: false }];
        const spanned: number[] = [];
        forEachCoveredSpan(mesh, size, options, (first, _, _u, _v, length) => {
          for (let i = 0; i < length; i++) spanned.push(first + i);
        });
        // A rectangle one texel wide leaves nothing to search for.
        const tested: number[] = [];
        for (let x = 0; x < size.width; x++) {
          const rectangle = { x, y: 0, width: 1, height: size.height };
          forEachCoveredTexel(mesh, size, { ...options, rectangle }, (y) => tested.push(y * size.width + x));
        }
        expect(spanned).toEqual(tested.sort((a, b) => a - b));
      }),
    );
  });

  it('gives each texel to exactly one triangle of a fan, also where edges run through centers', () => {
    const eighth = fc.integer({ min: 1, max: 7 }).map((count) => count / 8);
    const side = fc.integer({ min: 1, max: 12 });
    fc.assert(
      fc.property(eighth, eighth, side, side, (u, v, width, height) => {
        const fan = layout([0, 0, 1, 0, 1, 1, 0, 1, u, v], [0, 1, 4, 1, 2, 4, 3, 2, 4, 3, 0, 4]);
        const visits = new Array(width * height).fill(0);
        forEachCoveredTexel(fan, { width, height }, {}, (texel) => visits[texel]++);
        expect(new Set(visits)).toEqual(new Set([1]));
      }),
    );
  });

  it("gives weights that lead back to the texel's center, with v up", () => {
    const rectangle = { x: 1, y: 2, width: 1, height: 1 };
    const { triangles, barycentrics } = rasterizeUvs(
      layout([0, 0, 1, 0, 0, 1], [0, 1, 2]),
      { width: 8, height: 4 },
      { rectangle },
    );
    expect([...triangles, ...barycentrics]).toEqual([0, 1.5 / 8, 1.5 / 4]);
  });

  it('lets an island in the next tile fill only what is free', () => {
    const mesh = layout([1, 0, 3, 0, 1, 2, 0, 0, 0.9, 0, 0, 0.9], [0, 1, 2, 3, 4, 5]);
    expect([...rasterizeUvs(mesh, { width: 2, height: 2 }).triangles]).toEqual([0, 0, 1, 0]);
  });
});

import { expect, it } from 'vitest';
import { forEachCoveredTexel } from '@shared/mesh/rasterize-uvs';
import { forEachTouchedTexel } from '@shared/mesh/touched-texels';
import { seeded } from '../../fixtures/images';

const size = { width: 9, height: 13 };

it('leaves no point of any triangle on a texel without a sample, and takes each sample inside its texel', () => {
  const random = seeded(4);
  for (let round = 0; round < 300; round++) {
    const [u, v] = [0, 1].map(() => 0.3 + 0.4 * random());
    const [width, height] = [0, 1].map(() => [0, 0.01, 0.6][Math.floor(3 * random())]);
    const uvs = Float32Array.from(
      [0, 1, 2].flatMap(() => [u + width * (random() - 0.5), v + height * (random() - 0.5)]),
    );
    const mesh = {
      uvs,
      indices: Uint32Array.of(0, 1, 2),
      parts: [{ object: '', slot: 0, firstTriangle: 0, triangleCount: 1 }],
    };
    const placeOf = (baryU: number, baryV: number) => {
      const [x, y] = [0, 1].map(
        (axis) => (1 - baryU - baryV) * uvs[axis] + baryU * uvs[2 + axis] + baryV * uvs[4 + axis],
      );
      return [x * size.width, (1 - y) * size.height];
    };
    const covered = new Uint8Array(size.width * size.height);
    forEachCoveredTexel(mesh, size, {}, (texel) => (covered[texel] = 1));
    forEachTouchedTexel(mesh, size, { covered }, (texel, _, baryU, baryV) => {
      covered[texel] = 1;
      const [x, y] = placeOf(baryU, baryV);
      const offsets = [x - 0.5 - (texel % size.width), y - 0.5 - Math.floor(texel / size.width)];
      expect(Math.max(...offsets.map(Math.abs))).toBeLessThan(0.51);
    });
    const bare = Array.from({ length: 50 }, () => {
      const [across, share] = [Math.sqrt(random()), random()];
      return placeOf(across * share, across * (1 - share));
    }).filter(
      ([x, y]) =>
        [x, y].every((value) => Math.abs((value % 1) - 0.5) < 0.49) &&
        !covered[Math.floor(y) * size.width + Math.floor(x)],
    );
    expect(bare).toEqual([]);
  }
});

import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { radians } from '@shared/math/scalar';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { texelOf } from '../../fixtures/fields';
import { C, draw, exampleProject, flat, gray, PLANE_FILLS_VIEW } from '../../fixtures/shading';

/** The front of a smooth-shaded cube: flat, with vertex normals that point at its corners. */
const FRONT = ['-1 -1', '1 -1', '1 1', '-1 1']
  .flatMap((corner) => [`v ${corner} 0`, `vn ${corner} 1`, `vt ${corner.replaceAll('-1', '0')}`])
  .concat('f 1/1/1 2/2/2 3/3/3 4/4/4')
  .join('\n');

test.for([30, 60, 75, 86, 95])(
  'a flat face that is baked onto leaning vertex normals is lit evenly from %i degrees',
  async (azimuth) => {
    const file = join(temporaryFolder(), 'front.obj');
    writeFileSync(file, FRONT);
    const project = exampleProject(
      { normalSpace: 'object', shading: { specular: gray(0), diffuse: gray(1) } },
      { camera: PLANE_FILLS_VIEW, ambient: gray(0), lights: [{ id: 'sun', azimuth, elevation: 0 }] },
      { kind: 'file', file },
    );
    const image = await draw(testContext(), project, { normal: flat(0, 0, 1) }, 32);
    const lit = Array.from({ length: 32 * 32 }, (_, at) => texelOf(image, at % 32, at >> 5)[0]);
    const lambert = C * Math.max(Math.cos(radians(azimuth)), 0);
    expect(Math.min(...lit)).toBeCloseTo(lambert, 4);
    expect(Math.max(...lit)).toBeCloseTo(lambert, 4);
  },
);

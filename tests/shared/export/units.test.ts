import { join } from 'pathe';
import { expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { testContext } from '../../fixtures/context';
import { exported } from '../../fixtures/export';
import { jsonOfGlb } from '../../fixtures/gltf-scenes';
import { writeFiles } from '../../fixtures/meshes';

it.for([
  ['# This file uses centimeters as units for non-parametric coordinates.', 2, false],
  ['# This file uses inches as units for non-parametric coordinates.', 5.08, false],
  ['# No unit', 200, true],
] as const)(
  'an OBJ that is 200 tall and begins "%s" is %d m tall in a GLB',
  async ([comment, height, warns]) => {
    const context = testContext();
    const folder = writeFiles({ 'door.obj': `${comment}\r\nv 0 0 0\nv 90 0 0\nv 0 200 0\nf 1 2 3\n` });
    const { project } = await importFiles(context, [join(folder, 'door.obj')]);
    const { accessors, meshes } = jsonOfGlb(
      (await exported(context, project, { preset: 'gltf' })).bytes('p.glb'),
    );
    expect(accessors[meshes[0].primitives[0].attributes.POSITION].max![1]).toBeCloseTo(height);
    expect(context.warnings.some(({ code }) => code === 'unit-assumed')).toBe(warns);
  },
);

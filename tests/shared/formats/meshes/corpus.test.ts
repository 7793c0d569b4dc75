import { describe, expect, it } from 'vitest';
import { loadGeometry } from '@shared/formats/meshes/load-model';
import { unwrapFile } from '@shared/formats/meshes/unwrap-file';
import { withUnit } from '@shared/mesh/units';
import { unwrapSettingsSchema } from '@shared/mesh/unwrap-settings';
import { testContext } from '../../../fixtures/context';
import { farthestCorner, modelOf } from '../../../fixtures/meshes';
import { testData } from '../../../fixtures/test-data';

describe('the public corpus', () => {
  it.for([
    ['blender_282_suzanne', '7400_binary'],
    ['blender_340_mirrored_normals', '7400_binary'],
    ['blender_340_z_up', '7400_binary'],
    ['max_geometry_transform', '7700_binary'],
    ['maya_cube', '6100_binary'],
    ['maya_cube', '7500_ascii'],
    ['maya_cube', '7500_binary'],
    ['maya_pivots', '7500_binary'],
  ])(
    'places the corners of %s (%s) as in its ground truth, also when written as a GLB scene',
    async ([stem, form], test) => {
      const context = testContext();
      const truth = await loadGeometry(context, testData(test, `corpus/meshes/ufbx/${stem}.obj`));
      const file = testData(test, `corpus/meshes/ufbx/${stem}_${form}.fbx`);
      const mesh = await loadGeometry(context, file);
      // The OBJ from 3ds Max was left with Z up.
      const turn = stem.startsWith('max') ? ([x, y, z]: number[]) => [x, z, -y] : undefined;
      expect(farthestCorner(truth, mesh, turn)).toBeLessThan(0.001);

      const settings = unwrapSettingsSchema.parse({ size: 64, padding: 0 });
      const glb = await unwrapFile(context, { source: { kind: 'file', file }, settings, output: 'glb' });
      const written = withUnit((await modelOf({ 'a.glb': glb })).mesh, mesh.metersPerUnit!);
      expect(farthestCorner(truth, written, turn)).toBeLessThan(0.001);
    },
  );
});

import { expect, it } from 'vitest';
import { helperObjectsOf } from '@shared/mesh/helper-objects';

it.each<[string[], string[]]>([
  [
    ['SM_Crate', 'UCX_SM_Crate_01', 'ubx_lid', 'ns:USP_ball'],
    ['UCX_SM_Crate_01', 'ubx_lid', 'ns:USP_ball'],
  ],
  [
    ['wall-col', 'wall-colonly', 'ramp-convcolonly.001', 'door_Collider'],
    ['wall-colonly', 'ramp-convcolonly.001', 'door_Collider'],
  ],
  [
    ['rock_LOD2', 'rock_LOD0', 'rock_LOD1.001', 'tree_LOD1'],
    ['rock_LOD2', 'rock_LOD1.001'],
  ],
  [
    ['Rock', 'rock_lod1', 'LOD0_bush', 'LOD1_bush'],
    ['rock_lod1', 'LOD1_bush'],
  ],
  [['clod1', 'clod2', 'collision_sign', 'Lucx_lamp'], []],
  [['UCX_a', 'UCX_b'], []],
])('finds among %j the helpers %j', (names, helpers) => {
  const parts = names.map((object, index) => ({ object, slot: 0, firstTriangle: index, triangleCount: 1 }));
  expect([...helperObjectsOf({ parts }).keys()]).toEqual(helpers);
});

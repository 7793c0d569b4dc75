import { expect, it } from 'vitest';
import { readMapName } from '@shared/import/map-name';

it.each([
  // ambientCG
  ['Metal032_2K-JPG_Color.jpg', 'Metal032', 'diffuse'],
  ['Metal032_2K-JPG_NormalDX.jpg', 'Metal032', 'normal-dx'],
  ['Metal032_2K-PNG_AmbientOcclusion.png', 'Metal032', 'occlusion'],
  ['Metal032_2K_Metalness.png', 'Metal032', 'metallic'],
  // Poly Haven
  ['rough_metal_diff_1k.jpg', 'rough_metal', 'diffuse'],
  ['rusty_metal_rough_4k.exr', 'rusty_metal', 'roughness'],
  ['rusty_metal_nor_gl_4k.exr', 'rusty_metal', 'normal'],
  ['rusty_metal_nor_dx_4k.png', 'rusty_metal', 'normal-dx'],
  ['rusty_metal_arm_4k.jpg', 'rusty_metal', 'orm'],
  ['robot_arm_disp_4k.png', 'robot_arm', 'height'],
  // Substance
  ['Chair_Seat_Base_Color.png', 'Chair_Seat', 'diffuse'],
  ['Chair_Seat_BaseColor.1001.png', 'Chair_Seat', 'diffuse'],
  ['Chair_Seat_Mixed_AO.png', 'Chair_Seat', 'occlusion'],
  ['Chair_Seat_Normal_DirectX.png', 'Chair_Seat', 'normal-dx'],
  ['Chair_Seat_Normal_OpenGL.png', 'Chair_Seat', 'normal'],
  ['Chair_Seat_OcclusionRoughnessMetallic.png', 'Chair_Seat', 'orm'],
  ['Chair_Seat_MetallicSmoothness.png', 'Chair_Seat', 'metallic-smoothness'],
  ['Chair_Seat_MaskMap.png', 'Chair_Seat', 'mask-map'],
  // Megascans
  ['vl0macclw_4K_Albedo.jpg', 'vl0macclw', 'diffuse'],
  ['vl0macclw_4K_Gloss.jpg', 'vl0macclw', 'glossiness'],
  ['vl0macclw_4K_Normal_LOD0.jpg', 'vl0macclw', 'normal'],
  ['vl0macclw_4K_Cavity.jpg', 'vl0macclw', 'other'],
  ['T_vl0macclw_4K_ORDp.png', 'vl0macclw', 'ord'],
  // Unreal
  ['T_Rock_N.tga', 'Rock', 'normal-dx'],
  ['T_Rock_BC.tga', 'Rock', 'diffuse'],
  ['T_Rock_ORM.tga', 'Rock', 'orm'],
  ['T_Rock_E.tga', 'Rock', 'glow'],
  ['T_Rock_N_2K.tga', 'Rock', 'normal-dx'],
  // By hand
  ['hut_AO_Roughness_Metallic.png', 'hut', 'orm'],
  ['hut_RoughnessMetallicAO.png', 'hut', 'rma'],
  ['hut_Metalness_Roughness_Occlusion.png', 'hut', 'mra'],
  ['hut_Roughness_AO_Metal.png', 'hut', 'ram'],
  ['rough_metal_ao_1k.jpg', 'rough_metal', 'occlusion'],
  ['Old Wall - Normal Map.PNG', 'Old Wall', 'normal'],
  ['WALL_NORMALDX.PNG', 'WALL', 'normal-dx'],
  ['roughness_wall.png', 'wall', 'roughness'],
  ['wall_object-normal.png', 'wall', 'object-normal'],
  ['wall_lightmap.hdr', 'wall', 'lightmap'],
  ['wall_n.png', 'wall', 'normal'],
  ['heightmap.png', '', 'height'],
  ['tile_a.png', 'tile_a', undefined],
  ['armchair.png', 'armchair', undefined],
])('reads %s as of %j, with the role %s', (name, set, role) => {
  const read = readMapName(`/maps/${name}`);
  expect([read.set, read.role]).toEqual([set, role]);
});

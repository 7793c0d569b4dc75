// Folders named as vendors, engines and artists name them. The expected results are model-labelled.
// Each line is `FILE | WHAT IT HOLDS | WHERE IT GOES`. A file goes to `MATERIAL: CHANNELS`, to the first material
// if none is named, or to `-` if it is listed as unused. `mesh` lists the materials of a mesh in the folder.
export const NAMINGS: { title: string; mesh?: string[]; files: string }[] = [
  ...['METALNESS', 'metalness'].map((workflow) => ({
    title: `Poliigon, ending in ${workflow}`,
    files: `Steel_COL_2K_${workflow}.png | color | Steel: diffuse
      Steel_METALNESS_2K_${workflow}.png | gray | metallic
      Steel_ROUGHNESS_2K_${workflow}.png | gray | roughness
      Steel_NRM_2K_${workflow}.png | normal | -
      Steel_NRM16_2K_${workflow}.tif | normal | normal
      Steel_DISP16_2K_${workflow}.tif | gray | bump
      Steel_Sphere.png | color | -`,
  })),
  { title: 'one Poliigon map', files: 'Steel_COL_2K_METALNESS.png | color | Steel: diffuse' },
  {
    title: 'Poliigon, specular workflow',
    files: `Tiles05_COL_VAR1_3K_SPECULAR.jpg | color | Tiles05: diffuse
      Tiles05_COL_VAR2_3K_SPECULAR.jpg | color | -
      Tiles05_REFL_3K_SPECULAR.jpg | f0 | gloss
      Tiles05_GLOSS_3K_SPECULAR.jpg | gray | roughness
      Tiles05_AO_3K_SPECULAR.jpg | gray | occlusion`,
  },
  {
    title: 'Poliigon, both workflows in folders',
    files: `METALNESS/2K/Tin_COL_2K_METALNESS.png | color | Tin: diffuse
      METALNESS/2K/Tin_METALNESS_2K_METALNESS.png | gray | metallic
      SPECULAR/2K/Tin_COL_2K_SPECULAR.png | black | -
      SPECULAR/2K/Tin_REFL_2K_SPECULAR.png | gold | -`,
  },
  {
    title: 'Poliigon, a cut-out',
    files: `Ivy_COL_4K.jpg | color | Ivy: diffuse
      Ivy_ALPHAMASKED_4K.png | cutout | alpha
      Ivy_TRANSMISSION_4K.jpg | color | -`,
  },
  {
    title: 'Poliigon, newer names',
    files: `Poliigon_MetalRust_7642_BaseColor.jpg | color | Poliigon_MetalRust_7642: diffuse
      Poliigon_MetalRust_7642_Metallic.jpg | gray | metallic
      Poliigon_MetalRust_7642_Preview1.png | color | -`,
  },
  {
    title: 'a suffix that all names share',
    files: `Steel_COL_METALNESS.png | color | Steel: diffuse
      Steel_NRM_METALNESS.png | normal | normal`,
  },
  {
    title: 'Megascans',
    files: `vl0macclw_4K_Albedo.jpg | color | vl0macclw: diffuse
      vl0macclw_4K_Diffuse.jpg | color | -
      vl0macclw_4K_Specular.jpg | f0 | gloss
      vl0macclw_4K_Roughness.jpg | gray | roughness
      vl0macclw_4K_Gloss.jpg | gray | -
      vl0macclw_4K_Normal_LOD0.jpg | normal | normal
      vl0macclw_4K_Normal_LOD1.jpg | normal | -
      vl0macclw_4K_NormalBump.jpg | normal | -
      vl0macclw_4K_Cavity.jpg | gray | -
      vl0macclw_Preview.png | color | -`,
  },
  {
    title: 'Fab',
    files: `T_wd3nb_2K_B.png | color | wd3nb: diffuse
      T_wd3nb_2K_N.png | normal | normal
      T_wd3nb_2K_H.png | gray | bump
      T_wd3nb_2K_ORM.png | orm | roughness metallic occlusion`,
  },
  {
    title: 'Fab, a plant',
    files: `T_fern_2K_B-O.png | cutout | fern: diffuse alpha
      T_fern_2K_ORT.png | orm | roughness occlusion
      T_fern_2K_Billboard_B-O.png | cutout | fern_Billboard: diffuse alpha
      T_fern_2K_Billboard_N-T.png | normalAlpha | fern_Billboard: normal`,
  },
  {
    title: 'Fab, long names',
    files: `Rough_Metal_se2ab_4K_BaseColor.jpg | color | Rough_Metal_se2ab: diffuse
      Rough_Metal_se2ab_4K_Specular.jpg | f0 | gloss
      Rough_Metal_se2ab_4K_Metalness.jpg | gray | metallic`,
  },
  {
    title: 'Poly Haven',
    files: `textures/rusty_metal_diff_2k.jpg | color | rusty_metal: diffuse
      textures/rusty_metal_rough_2k.jpg | gray | roughness
      textures/rusty_metal_arm_2k.jpg | orm | metallic occlusion
      textures/rusty_metal_nor_dx_2k.jpg | normal | -
      textures/rusty_metal_nor_gl_2k.jpg | normal | normal`,
  },
  {
    title: 'ambientCG, two sizes',
    files: `1K/Metal032_1K-JPG_Color.jpg | color | -
      2K/Metal032_2K-JPG_Color.jpg | color | Metal032: diffuse
      2K/Metal032_2K-JPG_Metalness.jpg | gray | metallic
      Metal032.png | color | -`,
  },
  {
    title: 'cgbookcase and Textures.com',
    files: `Brick_Wall_03_2K_Base_Color.png | color | Brick_Wall_03: diffuse
      Brick_Wall_03_2K_AO.png | gray | occlusion
      TCom_Gravel_2x2_1K_albedo.tif | color | TCom_Gravel_2x2: diffuse
      TCom_Gravel_2x2_1K_height.tif | gray | TCom_Gravel_2x2: bump`,
  },
  {
    title: 'Substance, with a part named Base',
    mesh: ['Base', 'Metal'],
    files: `Lamp_Base_Color.png | color | Base: diffuse
      Lamp_Base_Roughness.png | gray | Base: roughness
      Lamp_Metal_Base_Color.png | color | Metal: diffuse
      Lamp_Metal_Roughness.png | gray | Metal: roughness`,
  },
  {
    title: 'Substance, with color spaces and a tile',
    files: `Hero_BaseColor_Utility - sRGB - Texture.1001.png | color | Hero: diffuse
      Hero_Roughness_Utility - Raw.1001.png | gray | roughness`,
  },
  {
    title: 'Substance, one name in two folders',
    files: `Chair/DefaultMaterial_BaseColor.png | color | Chair_DefaultMaterial: diffuse
      Table/DefaultMaterial_BaseColor.png | color | Table_DefaultMaterial: diffuse`,
  },
  {
    title: 'Unity',
    files: `Crate_AlbedoTransparency.png | cutout | Crate: diffuse alpha
      Crate_MetallicSmoothness.png | cutout | roughness metallic
      Crate_DetailAlbedo.png | color | -
      Crate_DetailNormal.png | normal | -
      Crate_DetailMask.png | gray | -`,
  },
  {
    title: 'id Tech',
    files: `panel4_d.tga | color | panel4: diffuse
      panel4_local.tga | normal | normal
      panel4_s.tga | gray | gloss
      panel4_h.tga | gray | bump
      panel4_add.tga | color | glow
      panel4_ed.tga | color | -`,
  },
  {
    title: 'DarkPlaces',
    files: `table.tga | color | table: diffuse
      table_norm.tga | normal | normal
      table_gloss.tga | color | gloss
      table_glow.tga | color | glow`,
  },
  {
    title: 'DarkPlaces, with a gray gloss',
    files: `table.tga | color | table: diffuse
      table_norm.tga | normalAlpha | normal
      table_gloss.tga | gray | gloss
      table_reflect.tga | gray | environment`,
  },
  ...['AO_Roughness_Metallic', 'RoughnessMetallicAO', 'metal_rough_ao', 'RAM'].map((packing) => ({
    title: `a packed map named ${packing}`,
    files: `hut_albedo.png | color | hut: diffuse
      hut_${packing}.png | orm | roughness metallic occlusion`,
  })),
  {
    title: 'a set that is named as a packing begins',
    files: `rough_metal_diff_1k.png | color | rough_metal: diffuse
      rough_metal_ao_1k.png | gray | occlusion`,
  },
  {
    title: 'color and opacity in one name',
    files: `fern_BaseColor_Opacity.png | cutout | fern: diffuse alpha
      fern_Normal.png | normal | normal`,
  },
  {
    title: 'three letters for each role',
    files: `T_Tank_ALB.png | color | Tank: diffuse
      T_Tank_NRM.png | normal | normal
      T_Tank_MET.png | black | metallic
      T_Tank_HGT.png | gray | bump`,
  },
  {
    title: "Unity's smoothness in a metallic map",
    files: `ore_albedo.png | color | ore: diffuse
      ore_metallic.png | blackAlpha | roughness metallic`,
  },
  {
    title: 'CryEngine',
    files: `rock_diff.tif | color | rock: diffuse
      rock_ddna.tif | normalAlpha | roughness normal
      rock_spec.tif | f0 | gloss
      rock_displ.tif | gray | bump
      rock_em.tif | color | glow
      rock_detail.tif | color | -`,
  },
  {
    title: 'Source',
    files: `metalwall048a.tga | color | metalwall048a: diffuse
      metalwall048a_normal.tga | normal | normal
      metalwall048a_envmapmask.tga | gray | environment
      metalwall048a_selfillum.tga | gray | glow
      metalwall048a_exponent.tga | gray | -
      metalwall048a_ssbump.tga | color | -
      metalwall048a.vtf | text | -`,
  },
  {
    title: 'maps for other parts of the shading',
    files: `Car_ClearcoatNormal.png | normal | Car: coatNormal
      Car_Coat_Roughness.png | gray | coatRoughness
      Car_Coat_Color.png | color | -
      Car_Color.png | color | Car: diffuse
      Car_Normal.png | normal | normal
      Car_Roughness.png | gray | roughness
      Car_Roughness_Clearcoat.png | gray | -
      Car_SheenColor.png | color | sheen
      Car_Subsurface_Color.png | color | -
      Car_Emission_Color.png | color | glow`,
  },
  {
    title: 'Poly Haven, with anisotropy',
    files: `satin_diff_1k.png | color | satin: diffuse
      satin_anisotropy_strength_1k.png | gray | anisotropy
      satin_anisotropy_rotation_1k.png | gray | anisotropyAngle`,
  },
  {
    title: "Veneer's own maps of the lobes",
    files: `Vase_diffuse.png | color | Vase: diffuse
      Vase_coat.png | gray | coat
      Vase_coatRoughness.png | gray | coatRoughness
      Vase_coatNormal.png | normal | coatNormal
      Vase_sheen.png | color | sheen
      Vase_sheenRoughness.png | gray | sheenRoughness
      Vase_transmission.png | gray | transmission
      Vase_anisotropy.png | gray | anisotropy
      Vase_anisotropyAngle.png | gray | anisotropyAngle`,
  },
  {
    title: 'a leaf that light glows through',
    files: `Leaf_Albedo.png | color | Leaf: diffuse
      Leaf_Translucency.png | color | -
      Leaf_Transmission.png | gray | -`,
  },
  {
    title: 'a coat to wear, with no mesh to name it',
    files: `Hero_BaseColor.png | color | Hero: diffuse
      Hero_Coat_BaseColor.png | color | Hero_Coat: diffuse
      Hero_Coat_Roughness.png | gray | Hero_Coat: roughness`,
  },
  {
    title: 'a map for an unknown part of the shading',
    mesh: ['Car'],
    files: `Car_BaseColor.png | color | Car: diffuse
      Car_Flake_Normal.png | normal | -
      Car_Normal.png | normal | normal`,
  },
  {
    title: 'a coat to wear',
    mesh: ['Hero', 'Coat'],
    files: `Hero_Color.png | color | Hero: diffuse
      Hero_Coat_Color.png | color | Coat: diffuse
      Hero_Coat_Normal.png | normal | Coat: normal`,
  },
  {
    title: 'parts of a robot',
    files: `robot_arm.png | color | robot_arm: diffuse
      robot_mask.png | color | robot_mask: diffuse
      robot_leg_2k.png | color | robot_leg: diffuse`,
  },
  {
    title: 'a part with its own set',
    mesh: ['robot', 'robot_arm'],
    files: `robot_color.png | color | robot: diffuse
      robot_arm.png | orm | robot_arm: diffuse
      robot_arm_normal.png | normal | robot_arm: normal`,
  },
  {
    title: 'roles first',
    mesh: ['arm', 'body'],
    files: `diffuse_arm.png | color | arm: diffuse
      normal_arm.png | normal | arm: normal
      diffuse_body.png | color | body: diffuse`,
  },
  {
    title: 'sides',
    files: `Eye_BaseColor_L.png | color | Eye_L: diffuse
      Eye_BaseColor_R.png | color | Eye_R: diffuse
      Shoe_L.png | gray | -
      Shoe_R.png | gray | -`,
  },
  {
    title: 'lettered variants',
    files: `T_Tile_A.png | gray | Tile_A: diffuse
      T_Tile_B.png | gray | Tile_B: diffuse`,
  },
  {
    title: 'a letter after the role',
    mesh: ['Rock'],
    files: 'T_Rock_BaseColor_A.png | color | Rock: diffuse',
  },
  { title: 'a letter that the texels deny', files: 'plan_n.png | color | plan_n: diffuse' },
  {
    title: 'a material that is named as a role',
    files: 'Rough_Concrete.png | gray | Rough_Concrete: diffuse',
  },
  {
    title: 'numbered sets',
    files: `Wall_01_Color.png | color | Wall_01: diffuse
      Wall_02_Roughness.png | gray | Wall_02: roughness`,
  },
  {
    title: 'numbers after the role, and a shared map',
    mesh: ['Wall_1', 'Wall_2', 'Wall_10'],
    files: `Wall_Diffuse_01.png | color | Wall_1: diffuse
      Wall_Diffuse_02.png | color | Wall_2: diffuse
      Wall_Diffuse_10.png | color | Wall_10: diffuse
      Wall_Normal.png | normal | Wall_1: normal; Wall_2: normal; Wall_10: normal`,
  },
  {
    title: 'two stems that do not collide, for one material',
    mesh: ['m'],
    files: `brick_color.png | color | m: diffuse
      brick_ao.png | gray | occlusion
      wood_normal.png | normal | -`,
  },
  {
    title: 'a material for each UDIM tile',
    mesh: ['Hero.1001', 'Hero.1002'],
    files: `Hero_BaseColor.1001.png | color | Hero.1001: diffuse
      Hero_BaseColor.1002.png | color | Hero.1002: diffuse`,
  },
  {
    title: 'UDIM tiles for one material',
    mesh: ['Hero'],
    files: `Hero_BaseColor.1001.png | color | Hero: diffuse
      Hero_BaseColor.1002.png | color | -
      Hero_Normal.1002.png | normal | -`,
  },
  {
    title: 'levels of detail',
    mesh: ['Tree_LOD0', 'Tree_LOD3'],
    files: `Tree_LOD0_Albedo.png | color | Tree_LOD0: diffuse
      Tree_LOD3_Albedo.png | color | Tree_LOD3: diffuse`,
  },
  {
    title: 'bare names in folders',
    files: `Oak/textures/albedo.png | color | Oak: diffuse
      Oak/textures/normal.png | normal | normal
      Tin/albedo.png | color | Tin: diffuse`,
  },
  {
    title: 'a folder for each role',
    files: `Diffuse/wall.png | color | wall: diffuse
      Roughness/wall.png | gray | roughness`,
  },
  {
    title: 'careless names',
    files: `Old Wall - Diffuse Map final.PNG | color | Old Wall: diffuse
      old_wall_NORMAL (1).png | normal | normal
      roughness.png | gray | roughness
      screenshot.png | color | -`,
  },
  {
    title: 'a photo and its maps',
    files: `IMG_2041.jpg | color | IMG_2041: diffuse
      normal.png | normal | normal`,
  },
  {
    title: 'names in other scripts',
    mesh: ['木目', 'Stühle'],
    files: `木目_BaseColor.png | color | 木目: diffuse
      Stu\u0308hle_BaseColor.png | color | Stühle: diffuse`,
  },
];

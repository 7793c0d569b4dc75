import type { Specular } from '@gltf-transform/extensions';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial, pixelsOf } from '../../fixtures/export';
import { gltfIo, solidPng } from '../../fixtures/gltf-scenes';
import { asTextFbx, fbxProperty, quadFbx, quadGltf } from '../../fixtures/mesh-files';
import { QUAD_FACE, QUAD_VERTICES, writeFiles } from '../../fixtures/meshes';

/** Gold's reflectance, linear and in 8-bit sRGB. */
const GOLD = [1, 0.766, 0.336];
const GOLD_BYTES = [255, 227, 157] as const;

const obj = (mtl: string) => ({
  'a.obj': `mtllib a.mtl\nusemtl m\n${QUAD_VERTICES}${QUAD_FACE}`,
  'a.mtl': `newmtl m\n${mtl}`,
});
const fbx = (...properties: ReturnType<typeof fbxProperty>[]) => ({
  'a.fbx': asTextFbx(quadFbx([], [], properties, 'none')),
});
const gltf = (extension: object) => ({
  'a.gltf': JSON.stringify(
    quadGltf({
      extensionsUsed: ['KHR_materials_pbrSpecularGlossiness'],
      images: [{ uri: 'gold.png' }],
      textures: [{ source: 0 }],
      materials: [{ extensions: { KHR_materials_pbrSpecularGlossiness: extension } }],
    }),
  ),
});

/** The base color and the metalness that the Unreal preset writes. */
async function converted(files: Record<string, string>) {
  const context = testContext();
  const folder = writeFiles({
    ...files,
    'gold.png': await solidPng(...GOLD_BYTES),
    'black.png': await solidPng(0, 0, 0),
  });
  const { project } = await importFiles(context, [join(folder, Object.keys(files)[0])]);
  const { names, pixels } = await exported(context, project, { preset: 'unreal', size: 4 });
  const [color, packed] = await Promise.all(
    ['diffuse', 'orm'].map((map) => pixels(names.find((name) => name.includes(map))!)),
  );
  return [...color.at(1, 1), packed.at(1, 1)[2]];
}

it.for([
  ['glTF factors', gltf({ diffuseFactor: [0, 0, 0, 1], specularFactor: GOLD })],
  [
    'a glTF texture',
    gltf({ diffuseFactor: [0, 0, 0, 1], specularGlossinessTexture: { index: 0 }, glossinessFactor: 0.8 }),
  ],
  ['MTL colors', obj(`Kd 0 0 0\nKs ${GOLD.join(' ')}\nNs 200`)],
  ['tiled MTL maps', obj('map_Kd -s 2 2 1 black.png\nmap_Ks -s 2 2 1 gold.png')],
  ["FBX's Phong", fbx(fbxProperty('DiffuseColor', 0, 0, 0), fbxProperty('SpecularColor', ...GOLD))],
  [
    "3ds Max's PBR",
    fbx(fbxProperty('3dsMax|main|basecolor', 0, 0, 0, 1), fbxProperty('3dsMax|main|Specular', ...GOLD, 1)),
  ],
] as const)('gold stays gold from %s', async ([, files]) => {
  const result = await converted(files);
  [...GOLD_BYTES, 255].forEach((value, at) => expect(Math.abs(result[at] - value)).toBeLessThanOrEqual(1));
});

it.for([
  ['black plastic', obj('Kd 0 0 0\nKs 0.5 0.5 0.5'), [0, 0, 0, 0]],
  ['paint with a tinted highlight', obj('Kd 1 0 0\nKs 1 0.5 0.5'), [255, 0, 0, 0]],
  [
    'a glTF dielectric',
    gltf({ diffuseFactor: [1, 0, 0, 1], specularFactor: [0.04, 0.04, 0.04] }),
    [255, 0, 0, 0],
  ],
] as const)('%s is no metal', async ([, files, expected]) => {
  expect(await converted(files)).toEqual(expected);
});

it('gloss above 1 goes into the specular color factor of a GLB', async () => {
  const context = testContext();
  const channels = { gloss: { source: { kind: 'constant' as const, value: 1.5 } } };
  const project = oneMaterial([{ kind: 'fill', id: 'a', name: 'a', channels }], {
    shading: { model: 'microfacet' },
  });
  const document = await gltfIo.readBinary(
    (await exported(context, project, { preset: 'gltf' })).bytes('p.glb'),
  );
  const specular = document.getRoot().listMaterials()[0].getExtension<Specular>('KHR_materials_specular')!;
  expect(specular.getSpecularColorFactor()).toEqual([1.5, 1.5, 1.5]);
  expect((await pixelsOf(specular.getSpecularColorTexture()!.getImage()!)).at(0, 0)).toEqual([255, 255, 255]);
  expect(context.warnings).toEqual([]);
});

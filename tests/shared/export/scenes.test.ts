import { readFileSync } from 'node:fs';
import type { Material } from '@gltf-transform/core';
import type { Clearcoat, MappingList } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { planAtlas } from '@shared/atlas/plan-atlas';
import { writeOutput } from '@shared/export/output/output';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { loadModel } from '@shared/formats/meshes/load-model';
import { unwrapFile } from '@shared/formats/meshes/unwrap-file';
import { importFiles } from '@shared/import/import-files';
import type { Context } from '@shared/jobs/context';
import { fillLayerSchema } from '@shared/layers/stack/layer';
import { unwrapSettingsSchema } from '@shared/mesh/unwrap-settings';
import { VeneerError } from '@shared/problems/problem';
import { atlasSettingsSchema } from '@shared/project/settings/atlas-settings';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, pixelsOf } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { gltfIo, jsonOfGlb, riggedScene, solidPng } from '../../fixtures/gltf-scenes';
import { quadGltf } from '../../fixtures/mesh-files';
import { cornersOf, modelOf, writeFiles } from '../../fixtures/meshes';
import { testData } from '../../fixtures/test-data';
import { posedScene } from '../../fixtures/three-scene';

const fileOf = (name: string, content: string | Uint8Array) => join(writeFiles({ [name]: content }), name);

const unwrapped = (context: Context, file: string, settings: object = {}) =>
  unwrapFile(context, {
    source: { kind: 'file', file },
    settings: unwrapSettingsSchema.parse({ size: 64, padding: 1, ...settings }),
    output: 'glb',
  });

async function atlased(context: Context, file: string) {
  const settings = atlasSettingsSchema.parse({
    inputs: [{ file }],
    maxSize: 64,
    mipLevel: '0',
    preset: 'gltf',
  });
  const folder = temporaryFolder();
  await writeOutput(context, folder, await planAtlas(context, settings));
  return { glb: readFileSync(join(folder, basename(file).replace(/\.\w+$/, '.glb'))), folder };
}

async function exportedGlb(context: Context, file: string) {
  const { project } = await importFiles(context, [file]);
  return (await exported(context, project, { preset: 'gltf', size: 8 })).bytes('p.glb');
}

const ROUTES: Record<
  string,
  (context: Context, file: string) => Promise<{ glb: Uint8Array; folder?: string }>
> = {
  export: async (context, file) => ({ glb: await exportedGlb(context, file) }),
  unwrap: async (context, file) => ({ glb: await unwrapped(context, file) }),
  'unwrap of the second set': async (context, file) => ({
    glb: await unwrapped(context, file, { set: 'second' }),
  }),
  atlas: atlased,
};

const errorsOf = ({ glb, folder = '' }: { glb: Uint8Array; folder?: string }) =>
  gltfErrors(glb, async (uri) => readFileSync(join(folder, uri)));

describe.each(Object.entries(ROUTES))('%s', (_, route) => {
  async function expectSameScene(file: string, source: Uint8Array) {
    const result = await route(testContext(), file);
    expect(await errorsOf(result)).toEqual([]);
    const [before, after] = [await posedScene(source), await posedScene(result.glb)];
    expect(after.objects).toEqual(before.objects);
    expect(before.poses[0].length).toBeGreaterThan(0);
    expect(after.poses).toEqual(before.poses);
    return jsonOfGlb(result.glb);
  }

  it('keeps the rig, instances, camera, light, variants, extras and credit', async () => {
    const source = await riggedScene();
    const [before, after] = [jsonOfGlb(source), await expectSameScene(fileOf('yard.glb', source), source)];
    expect(after.asset.copyright).toBe('The Veneer authors');
    expect([after.cameras, after.extensions, after.meshes.length]).toEqual([
      before.cameras,
      before.extensions,
      2,
    ]);
    expect(after.nodes.map(({ extras }) => extras)).toEqual(before.nodes.map(({ extras }) => extras));
  });

  it.for([
    'meshes/khronos/Fox',
    'meshes/khronos/CesiumMilkTruck',
    'meshes/khronos/AnimatedMorphCube',
    'scenes/SimpleInstancing',
  ])('poses %s as its source does', async (folder, test) => {
    const file = testData(test, `corpus/${folder}/glTF/${basename(folder)}.gltf`);
    const json = await expectSameScene(file, await gltfIo.writeBinary(await gltfIo.read(file)));
    expect(json.asset.copyright).toBe(JSON.parse(readFileSync(file, 'utf8')).asset.copyright);
  });

  it.for([
    '3d-tiles-tools/BoxMeshopt.glb',
    'khronos/MorphPrimitivesTest/glTF-Draco/MorphPrimitivesTest.gltf',
  ])('keeps the compressed geometry of %s', async (name, test) => {
    const file = testData(test, `corpus/meshes/${name}`);
    const result = await route(testContext(), file);
    expect(await errorsOf(result)).toEqual([]);
    const { mesh } = await modelOf({ 'result.glb': result.glb });
    expect(cornersOf(mesh, 'positions')).toEqual(
      cornersOf((await loadModel(testContext(), file)).mesh, 'positions'),
    );
  });

  it('leaves a variant on the UVs that its textures were made for', async () => {
    const { glb, folder = temporaryFolder() } = await route(
      testContext(),
      fileOf('yard.glb', await riggedScene()),
    );
    const document = await gltfIo.read(join(writeFiles({ 'result.glb': glb }, folder), 'result.glb'));
    const [flag] = document.getRoot().listMeshes()[0].listPrimitives();
    const [red, blue] = flag
      .getExtension<MappingList>('KHR_materials_variants')!
      .listMappings()
      .map((each) => each.getMaterial() as Material);
    expect(red).toBe(flag.getMaterial());
    expect((await pixelsOf(blue.getBaseColorTexture()!.getImage()!)).at(0, 0)).toEqual([0, 0, 200]);
    const uvs = flag.getAttribute(`TEXCOORD_${blue.getBaseColorTextureInfo()!.getTexCoord()}`)!;
    expect([...uvs.getArray()!]).toEqual([0, 1, 1, 1, 1, 0, 0, 0]);
  });
});

describe('an export into a glTF scene', () => {
  it('writes the new layers, keeps the clear coat and extras, and drops the old texture', async () => {
    const context = testContext();
    const { project } = await importFiles(context, [fileOf('yard.glb', await riggedScene())]);
    project.materials[0].layers.push(
      fillLayerSchema.parse({
        kind: 'fill',
        id: 'green',
        name: 'green',
        channels: { diffuse: { source: { kind: 'constant', value: [0, 1, 0] } } },
      }),
    );
    const glb = (await exported(context, project, { preset: 'gltf' })).bytes('p.glb');
    const root = (await gltfIo.readBinary(glb)).getRoot();
    const [cloth] = root.listMaterials();
    expect((await pixelsOf(cloth.getBaseColorTexture()!.getImage()!)).at(1, 1)).toEqual([0, 255, 0]);
    const coat = cloth.getExtension<Clearcoat>('KHR_materials_clearcoat')!.getClearcoatTexture()!;
    expect((await pixelsOf(coat.getImage()!)).at(1, 1)[0]).toBe(90);
    expect(cloth.getExtras()).toEqual({ surface: 'fabric' });
    expect(root.listTextures().map((each) => each.getName())).not.toContain('red');
    expect(context.warnings).toEqual([]);
  });

  it('adds the tangents that Veneer shows, also under a mirroring node', async () => {
    const context = testContext();
    const file = fileOf('yard.glb', await riggedScene());
    const { mesh } = await modelOf({ 'result.glb': await exportedGlb(context, file) });
    const shown = await loadMesh(context, { kind: 'file', file });
    // The flag comes first, and has no normal map.
    expect(cornersOf(mesh, 'tangents').slice(6)).toEqual(cornersOf(shown, 'tangents').slice(6));
  });

  it('keeps the UVs, and gives back their texture transform and set', async () => {
    const transform = { offset: [0.25, 0.5], rotation: 0.5, scale: [2, 3] };
    const json = quadGltf(
      {
        extensionsUsed: ['KHR_texture_transform'],
        images: [{ uri: 'a.png' }],
        textures: [{ source: 0 }],
        materials: [
          {
            pbrMetallicRoughness: {
              baseColorTexture: { index: 0, texCoord: 1, extensions: { KHR_texture_transform: transform } },
            },
          },
        ],
      },
      { attributes: { POSITION: 0, TEXCOORD_0: 2, TEXCOORD_1: 3 } },
    );
    const folder = writeFiles({ 'a.gltf': JSON.stringify(json), 'a.png': await solidPng(9, 9, 9) });
    const { materials, meshes } = jsonOfGlb(await exportedGlb(testContext(), join(folder, 'a.gltf')));
    expect(materials[0].pbrMetallicRoughness!.baseColorTexture).toMatchObject({
      texCoord: 1,
      extensions: { KHR_texture_transform: transform },
    });
    expect(Object.keys(meshes[0].primitives[0].attributes)).toEqual(['POSITION', 'TEXCOORD_0', 'TEXCOORD_1']);
  });

  it('gives a mesh without UVs its constants back as factors, with nothing to report', async () => {
    const context = testContext();
    const material = {
      emissiveFactor: [1, 0.5, 0],
      extensions: {
        KHR_materials_emissive_strength: { emissiveStrength: 4 },
        KHR_materials_specular: { specularColorFactor: [1, 0.5, 0.25] },
      },
      pbrMetallicRoughness: {
        baseColorFactor: [0.5, 0.25, 0, 1],
        metallicFactor: 0.5,
        roughnessFactor: 0.25,
      },
    };
    const json = quadGltf(
      { extensionsUsed: Object.keys(material.extensions), materials: [material] },
      { attributes: { POSITION: 0 } },
    );
    expect(
      jsonOfGlb(await exportedGlb(context, fileOf('a.gltf', JSON.stringify(json)))).materials,
    ).toMatchObject([material]);
    expect(context.warnings).toEqual([]);
  });

  it('passes an unknown extension through, with the indices that it may hold', async () => {
    const extensions = { ACME_outline: { accessor: 4 } };
    const json = quadGltf({ extensionsUsed: ['ACME_outline'] }, { extensions });
    const { meshes, accessors } = jsonOfGlb(
      await exportedGlb(testContext(), fileOf('a.gltf', JSON.stringify(json))),
    );
    expect(meshes[0].primitives[0].extensions).toEqual(extensions);
    expect(accessors[4].type).toBe('VEC4');
  });

  it('embeds no file but an image, and says what it goes without', async () => {
    const context = testContext();
    const json = quadGltf({
      images: [{ uri: 'notes.txt' }],
      textures: [{ source: 0 }],
      materials: [{ name: 'paint' }, { name: 'spare', normalTexture: { index: 0 } }],
    });
    const folder = writeFiles({ 'a.gltf': JSON.stringify(json), 'notes.txt': 'private words' });
    const glb = await exportedGlb(context, join(folder, 'a.gltf'));
    expect([glb.includes('private words'), jsonOfGlb(glb).materials[1]]).toEqual([false, { name: 'spare' }]);
    expect(context.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('notes.txt')]);
  });

  it('drops only the material animations that have nothing left to drive, and says so', async () => {
    const context = testContext();
    const channelOf = (path: string) => ({
      sampler: 0,
      target: { path: 'pointer', extensions: { KHR_animation_pointer: { pointer: `/materials/0/${path}` } } },
    });
    const channels = ['emissiveFactor', 'normalTexture/scale'].map(channelOf);
    const json = quadGltf({
      extensionsUsed: ['KHR_animation_pointer'],
      animations: [{ channels, samplers: [{ input: 5, output: 0 }] }],
    });
    const { animations } = jsonOfGlb(await exportedGlb(context, fileOf('a.gltf', JSON.stringify(json))));
    expect(animations[0].channels).toEqual([channels[0]]);
    expect(context.warnings.map(({ code }) => code)).toEqual(['animated-material']);
  });
});

describe('what cannot be kept', () => {
  it('is named at an export to OBJ', async () => {
    const context = testContext();
    const { project } = await importFiles(context, [fileOf('yard.glb', await riggedScene())]);
    await exported(context, project, { preset: 'obj' });
    const messages = new Map(context.warnings.map(({ code, message }) => [code, message]));
    expect(messages.get('scene-left-out')).toMatch(
      /skins, morph targets, animations, cameras, lights, material variants, and copyright/,
    );
    expect(context.warnings.map(({ message }) => message).join()).toMatch(/\bcoat\b/);
  });

  it('is named by unwrap: stale textures, and instances that share a light map', async () => {
    const file = fileOf('yard.glb', await riggedScene());
    const [first, second] = [testContext(), testContext()];
    expect(jsonOfGlb(await unwrapped(first, file)).images.map(({ name }) => name)).toEqual(['blue']);
    expect(first.warnings.find(({ code }) => code === 'textures-left-out')?.message).toContain(
      'Cloth and Steel',
    );
    expect(jsonOfGlb(await unwrapped(second, file, { set: 'second' })).images).toHaveLength(4);
    expect(second.warnings).toMatchObject([{ code: 'shared-texels', severity: 'warning' }]);
  });

  it('is the scene, where flattening gives each instance its own UVs', async () => {
    const context = testContext();
    const { mesh } = await modelOf({
      'a.glb': await unwrapped(context, fileOf('yard.glb', await riggedScene()), {
        set: 'second',
        flatten: true,
      }),
    });
    expect(new Set(cornersOf(mesh, 'uvs2').map(String)).size).toBe(5 * 4);
    expect(context.warnings.map(({ code }) => code)).toContain('scene-left-out');
  });
});

it('an atlas that cuts faces at their repeats gives the new vertices skin weights and morph offsets', async () => {
  const result = await atlased(testContext(), fileOf('yard.glb', await riggedScene(4)));
  expect(await errorsOf(result)).toEqual([]);
  const [flag] = (await gltfIo.read(join(result.folder, 'yard.glb')))
    .getRoot()
    .listMeshes()[0]
    .listPrimitives();
  const [positions, joints, weights] = ['POSITION', 'JOINTS_0', 'WEIGHTS_0'].map((name) =>
    flag.getAttribute(name)!,
  );
  expect(positions.getCount()).toBeGreaterThanOrEqual(25);
  for (let vertex = 0; vertex < positions.getCount(); vertex++) {
    // The tip's weight and the morph's offset both rise from 0 to 1 up the flag.
    const height = positions.getElement(vertex, [])[1] / 2;
    const ofTip = weights
      .getElement(vertex, [])
      .reduce((sum, weight, at) => sum + weight * joints.getElement(vertex, [])[at], 0);
    expect(ofTip).toBeCloseTo(height, 2);
    expect(flag.listTargets()[0].getAttribute('POSITION')!.getElement(vertex, [])[2]).toBeCloseTo(height, 5);
  }
});

it('a scene with any one value damaged is exported, or refused with its cause', async () => {
  const source = await riggedScene();
  const original = jsonOfGlb(source);
  const uri = `data:;base64,${Buffer.from(source.subarray(-original.buffers[0].byteLength)).toString('base64')}`;
  const placesIn = (value: unknown): string[][] =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([key, member]) => [
          [key],
          ...placesIn(member).map((path) => [key, ...path]),
        ])
      : [];
  const { accessors: _, bufferViews: __, ...passedThrough } = original;
  const damage = fc.tuple(
    fc.constantFrom(...placesIn(passedThrough)),
    fc.constantFrom(null, -1, 1e9, 'x', [], {}),
  );
  await fc.assert(
    fc.asyncProperty(damage, async ([path, value]) => {
      const json = structuredClone({ ...original, buffers: [{ ...original.buffers[0], uri }] });
      Reflect.set(
        path.slice(0, -1).reduce<object>((owner, key) => Reflect.get(owner, key), json),
        path.at(-1)!,
        value,
      );
      const result = await exportedGlb(testContext(), fileOf('a.gltf', JSON.stringify(json))).catch(
        (error: unknown) => error,
      );
      expect(result instanceof Uint8Array || result instanceof VeneerError, String(result)).toBe(true);
    }),
    { numRuns: 60 },
  );
});

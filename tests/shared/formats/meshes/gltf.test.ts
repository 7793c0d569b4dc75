import { NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { describe, expect, it } from 'vitest';
import { withTangents } from '@shared/mesh/tangents';
import { asGlb, quadGltf } from '../../../fixtures/mesh-files';
import { areasFromAbove, cornersOf, modelOf, QUAD_FACE, QUAD_VERTICES } from '../../../fixtures/meshes';

const load = (json: object) => modelOf({ 'a.gltf': JSON.stringify(json), 'a.png': '' });
const ALL_ATTRIBUTES = { attributes: { POSITION: 0, NORMAL: 1, TEXCOORD_0: 2, TEXCOORD_1: 3, TANGENT: 4 } };
const textured = (material: object, changes: object = {}) => ({
  materials: [material],
  textures: [{ source: 0, sampler: 0 }],
  samplers: [{}],
  images: [{ uri: 'a.png' }],
  extensionsUsed: ['KHR_texture_transform'],
  ...changes,
});

describe('glTF', () => {
  it('gives a quad without tangents the UVs and the frame that it has as an OBJ', async () => {
    const fromObj = withTangents((await modelOf({ 'a.obj': QUAD_VERTICES + QUAD_FACE })).mesh);
    const fromGltf = withTangents((await modelOf({ 'a.glb': asGlb(quadGltf()) })).mesh);
    for (const name of ['positions', 'normals', 'uvs', 'tangents'] as const) {
      expect(cornersOf(fromGltf, name)).toEqual(cornersOf(fromObj, name));
    }
    expect(cornersOf(fromGltf, 'tangents')[0]).toEqual([1, 0, 0, 1]);
  });

  it("keeps the file's own tangents and its second UV set", async () => {
    const mesh = withTangents((await load(quadGltf({}, ALL_ATTRIBUTES))).mesh);
    expect(cornersOf(mesh, 'tangents')[0]).toEqual([0, 1, 0, -1]);
    expect(cornersOf(mesh, 'uvs2').slice(0, 3)).toEqual([
      [0, 0.5],
      [0.5, 0.5],
      [0.5, 1],
    ]);
  });

  it('keeps faces outward and frames right under a parent with negative scale', async () => {
    const nodes = [
      { scale: [-2, 1, 1], children: [1] },
      { name: 'child', mesh: 0, translation: [1, 0, 0] },
    ];
    const { mesh } = await load(quadGltf({ nodes }, ALL_ATTRIBUTES));
    expect(cornersOf(mesh, 'positions')[0]).toEqual([-2, 0, 0]);
    expect(areasFromAbove(mesh)).toEqual([1, 1]);
    expect([cornersOf(mesh, 'normals')[0], cornersOf(mesh, 'tangents')[0]]).toEqual([
      [0, 0, 1],
      [0, 1, 0, 1],
    ]);
    expect(mesh.parts[0].object).toBe('child');
  });

  it('keeps normals square to faces under uneven scale', async () => {
    const tilt = [0, Math.sin(Math.PI / 8), 0, Math.cos(Math.PI / 8)];
    const { mesh } = await load(
      quadGltf({
        nodes: [
          { scale: [3, 1, 4], children: [1] },
          { mesh: 0, rotation: tilt },
        ],
      }),
    );
    expect(cornersOf(mesh, 'normals')[0]).toEqual([0.8, 0, 0.6]);
  });

  it.each([
    ['strip', 5, [0.5, -0.5]],
    ['fan', 6, [0.5, 0.5]],
  ])('reads a %s', async (_, mode, areas) => {
    expect(areasFromAbove((await load(quadGltf({}, { mode, indices: undefined }))).mesh)).toEqual(areas);
  });

  it('folds a transform that all maps share into the UVs', async () => {
    const KHR_texture_transform = { offset: [0.25, 0.5], rotation: Math.PI / 2, scale: [2, 3] };
    const baseColorTexture = { index: 0, extensions: { KHR_texture_transform } };
    const { mesh, materials } = await load(
      quadGltf(textured({ pbrMetallicRoughness: { baseColorTexture } })),
    );
    // In the file's own terms (0, 1), (1, 1) and (1, 0) go to (3.25, 0.5), (3.25, -1.5) and (0.25, -1.5).
    expect(cornersOf(mesh, 'uvs').slice(0, 3)).toEqual([
      [3.25, 0.5],
      [3.25, 2.5],
      [0.25, 2.5],
    ]);
    expect(materials[0].maps[0].transform).toBeUndefined();
  });

  it('reads samplers, alpha modes and the UV set of each map', async () => {
    const material = {
      alphaMode: 'MASK',
      alphaCutoff: 0.25,
      doubleSided: true,
      pbrMetallicRoughness: { baseColorTexture: { index: 0 }, baseColorFactor: [1, 1, 1, 0.5] },
      occlusionTexture: { index: 0, texCoord: 1 },
    };
    const samplers = [{ wrapS: 33071, wrapT: 33648, magFilter: 9728, minFilter: 9985 }];
    expect(
      (await load(quadGltf(textured(material, { samplers }), ALL_ATTRIBUTES))).materials[0],
    ).toMatchObject({
      shading: { alphaMode: 'cutout', alphaCutoff: 0.25, twoSided: true, opacity: 0.5, model: 'microfacet' },
      sampling: { wrapU: 'clamp', wrapV: 'mirror', magnify: 'nearest', minify: 'linear-mip-nearest' },
      maps: [
        { channel: 'diffuse', secondUvSet: false },
        { channel: 'alpha', component: 'a' },
        { channel: 'occlusion', component: 'r', secondUvSet: true },
      ],
    });
  });

  it('reads the material extensions that have a channel, and names the others', async () => {
    const extensions = {
      KHR_materials_specular: { specularFactor: 0.5, specularColorFactor: [1, 0.5, 0] },
      KHR_materials_emissive_strength: { emissiveStrength: 4 },
      KHR_materials_unlit: {},
      KHR_materials_iridescence: {},
    };
    const { materials, problems } = await load(
      quadGltf({
        materials: [{ emissiveFactor: [1, 0.5, 0], extensions }],
        extensionsUsed: Object.keys(extensions),
      }),
    );
    expect(materials[0]).toMatchObject({
      constants: { gloss: [0.5, 0.25, 0], glow: [4, 2, 0] },
      shading: { combine: 'replace' },
    });
    expect(problems).toMatchObject([
      { code: 'ignored-extension', message: expect.stringContaining('uses KHR_materials_iridescence,') },
    ]);
  });

  it('keeps materials of one name apart', async () => {
    const primitives = [0, 1, 2].map((material) => ({ attributes: { POSITION: 0 }, indices: 5, material }));
    const { mesh } = await load(
      quadGltf({ meshes: [{ primitives }], materials: [{ name: 'a' }, { name: 'a' }, {}] }),
    );
    expect(mesh.slots).toEqual(['a', 'a-2', 'material-3']);
  });

  it.each([
    ['Draco', KHRDracoMeshCompression],
    ['meshopt', EXTMeshoptCompression],
  ])('decodes %s', async (_, extension) => {
    await MeshoptEncoder.ready;
    const io = new NodeIO().registerExtensions([extension]).registerDependencies({
      'draco3d.encoder': await draco.createEncoderModule(),
      'meshopt.encoder': MeshoptEncoder,
    });
    const document = await io.readBinary(asGlb(quadGltf()));
    document.createExtension(extension).setRequired(true);
    const { mesh } = await modelOf({ 'a.glb': await io.writeBinary(document) });
    expect(areasFromAbove(mesh)).toEqual([0.5, 0.5]);
    expect(cornersOf(mesh, 'uvs')).toEqual(cornersOf(mesh, 'positions').map(([x, y]) => [x, y]));
  });

  it.each([
    [{ asset: { version: '1.0' } }, /it is glTF 1; export it as glTF 2/],
    [{ extensionsRequired: ['KHR_gaussian_splatting'] }, /needs the glTF extension KHR_gaussian_splatting/],
    [{ buffers: [{ uri: 'gone.bin' }] }, /lies in gone\.bin, which is missing/],
    [{ buffers: [{ uri: 'https://example.invalid/a.bin' }] }, /an address that Veneer does not fetch/],
    [{ buffers: [{ uri: 'data:,AAAA' }] }, /buffer 0 is cut short/],
    [
      { accessors: quadGltf().accessors.map((each) => ({ ...each, count: 7 })) },
      /accessor 0 reaches past its data/,
    ],
  ])('refuses %j by name', async (changes, message) => {
    await expect(load(quadGltf(changes))).rejects.toThrow(message);
  });
});

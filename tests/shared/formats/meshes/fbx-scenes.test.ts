import { join, resolve } from 'pathe';
import { describe, expect, it } from 'vitest';
import { loadGeometry, loadModel } from '@shared/formats/meshes/load-model';
import { unwrapFile } from '@shared/formats/meshes/unwrap-file';
import { importFiles } from '@shared/import/import-files';
import { boundsOf } from '@shared/mesh/mesh';
import { inUnitsOf } from '@shared/mesh/units';
import { unwrapSettingsSchema } from '@shared/mesh/unwrap-settings';
import { testContext } from '../../../fixtures/context';
import { exported } from '../../../fixtures/export';
import { gltfErrors } from '../../../fixtures/gltf-errors';
import { gltfIo, jsonOfGlb } from '../../../fixtures/gltf-scenes';
import { asTextFbx, fbxProperty, quadFbx, quadGltf, type FbxRecord } from '../../../fixtures/mesh-files';
import { cornersOf, farthestCorner, modelOf, writeFiles } from '../../../fixtures/meshes';

const fixture = (name: string) => resolve('tests/fixtures/files/fbx', name);
const close = (...values: number[]) => values.map((value) => expect.closeTo(value, 4));

async function asGlb(file: string) {
  const context = testContext();
  const { project } = await importFiles(context, [file]);
  const glb = (await exported(context, project, { preset: 'gltf' })).bytes('p.glb');
  expect(await gltfErrors(glb)).toEqual([]);
  return { glb, project, warnings: context.warnings };
}

describe.each(['cart.fbx', 'cart-z-up.fbx'])("Blender's %s", (name) => {
  it('lies where the OBJ of the same scene does, as read and as exported', async () => {
    const truth = await loadGeometry(testContext(), fixture('cart.obj'));
    const written = await modelOf({ 'a.glb': (await asGlb(fixture(name))).glb });
    for (const mesh of [await loadGeometry(testContext(), fixture(name)), written.mesh])
      expect(Math.max(farthestCorner(truth, mesh), farthestCorner(mesh, truth))).toBeLessThan(0.001);
  });

  it('keeps its hierarchy, origins and instances in a GLB, with no scale on the root', async () => {
    const { glb, warnings } = await asGlb(fixture(name));
    const nodes = Object.fromEntries(
      (await gltfIo.readBinary(glb))
        .getRoot()
        .listNodes()
        .map((node) => [node.getName(), node]),
    );
    expect(['Lid', 'Body', 'Wheel.L'].map((each) => nodes[each].getParentNode()?.getName())).toEqual([
      'Body',
      'Cart',
      'Cart',
    ]);
    // The hinge is 0.5 behind the cart's origin at (1, 2), turned by 30 degrees, and 1 up.
    expect(nodes.Lid.getWorldTranslation()).toEqual(close(0.75, 1, -2.43301));
    expect(nodes['Wheel.L'].getMesh()).toBe(nodes['Wheel.R'].getMesh());
    expect(nodes.Cart.getScale()).toEqual([1, 1, 1]);
    expect(warnings).toEqual([]);
  });
});

describe("Blender's materials", () => {
  it('come back as the Principled BSDF had them', async () => {
    const { materials } = await loadModel(testContext(), fixture('cart.fbx'));
    const named = Object.fromEntries(materials.map((each) => [each.name, each]));
    expect(named.Brass.constants).toEqual({
      diffuse: close(0.9, 0.6, 0.2),
      roughness: expect.closeTo(0.3, 4),
      metallic: 1,
    });
    expect(named.Glass.shading).toMatchObject({ model: 'microfacet', opacity: expect.closeTo(0.4, 4) });
    expect(named.Paint.maps).toMatchObject([{ channel: 'diffuse', transform: [4, 0, 0, 4, 0, 0] }]);
  });

  it('are not tinted by mask colors, which stay in the GLB and can be turned on', async () => {
    const { glb, project } = await asGlb(fixture('cart.fbx'));
    const colorsIn = (bytes: Uint8Array) =>
      jsonOfGlb(bytes).meshes.flatMap(({ primitives }) =>
        primitives.flatMap(({ attributes }) =>
          Object.keys(attributes).filter((name) => name.includes('COLOR')),
        ),
      );
    expect(colorsIn(glb)).toEqual(['_COLOR_0', '_COLOR_0']);
    const again = await modelOf({ 'a.glb': glb });
    expect(cornersOf(again.mesh, 'colors')).toContainEqual([1, 0, 0, 1]);
    expect(again.problems).toMatchObject([{ code: 'unused-vertex-colors', severity: 'note' }]);

    project.materials.find(({ name }) => name === 'Paint')!.shading.vertexColors = true;
    expect(colorsIn((await exported(testContext(), project, { preset: 'gltf' })).bytes('p.glb'))).toEqual([
      'COLOR_0',
      '_COLOR_0',
    ]);
  });
});

it('names the parts of a rigged FBX that a GLB leaves out', async () => {
  const { warnings } = await asGlb(fixture('rig.fbx'));
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('skins, morph targets, animations, cameras, and lights'),
  ]);
});

describe('units', () => {
  const fbxIn = (centimeters: number, ...model: FbxRecord[]) =>
    join(
      writeFiles({
        'a.fbx': asTextFbx(quadFbx(model, [fbxProperty('UnitScaleFactor', centimeters)])).replace(
          /.*RelativeFilename.*/,
          '',
        ),
      }),
      'a.fbx',
    );
  const heightOf = async (glb: Uint8Array) => boundsOf((await modelOf({ 'a.glb': glb })).mesh).max[1];

  it.for([1, 2.54, 100])('of %s cm stay in the project, and become meters in a GLB', async (centimeters) => {
    const file = fbxIn(centimeters, fbxProperty('Lcl Translation', 0, 199, 0));
    expect(boundsOf(await loadGeometry(testContext(), file)).max[1]).toBe(200);
    expect(await heightOf((await asGlb(file)).glb)).toBeCloseTo(2 * centimeters, 4);
  });

  it('stay the same for a project whose mesh is unwrapped, and its export is still in meters', async () => {
    const source = { kind: 'file', file: fbxIn(1) } as const;
    const asset = await unwrapFile(testContext(), {
      source,
      settings: unwrapSettingsSchema.parse({}),
      output: 'project',
    });
    expect(await heightOf(asset)).toBeCloseTo(1, 5);
    expect(await heightOf((await asGlb(join(writeFiles({ 'a.glb': asset }), 'a.glb'))).glb)).toBeCloseTo(
      0.01,
      7,
    );
  });

  it('match a high-poly to its low-poly, unless their numbers agree already', async () => {
    const low = (await modelOf({ 'a.gltf': JSON.stringify(quadGltf()) })).mesh;
    for (const scale of [100, 1]) {
      const high = await loadGeometry(
        testContext(),
        fbxIn(1, fbxProperty('Lcl Scaling', scale, scale, scale)),
      );
      expect(boundsOf(inUnitsOf(high, low)).max).toEqual(close(1, 1, 0));
    }
  });

  it("apply to a pivot, which becomes the node's origin", async () => {
    const { glb } = await asGlb(
      fbxIn(10, fbxProperty('RotationPivot', 1, 0, 0), fbxProperty('Lcl Rotation', 0, 0, 90)),
    );
    expect(jsonOfGlb(glb).nodes[0]).toMatchObject({
      translation: [0.1, 0, 0],
      rotation: close(0, 0, Math.SQRT1_2, Math.SQRT1_2),
    });
    expect(cornersOf((await modelOf({ 'a.glb': glb })).mesh, 'positions')[0]).toEqual([0.1, -0.1, 0]);
  });
});

describe('materials by program', () => {
  async function read(application: string, properties: Record<string, number | number[]>, mapped = 'none') {
    const records = quadFbx(
      [],
      [],
      Object.entries(properties).map(([name, value]) => fbxProperty(name, ...[value].flat())),
      mapped,
    );
    const header: FbxRecord = [
      'FBXHeaderExtension',
      [],
      ['SceneInfo', [], ['Properties70', [], ['P', ['Original|ApplicationName', '', '', '', application]]]],
    ];
    return (await modelOf({ 'a.fbx': asTextFbx([header, ...records]) })).materials[0];
  }

  it("reads Maya's cosine power and transparency color", async () => {
    const material = await read(
      'Maya',
      { ShininessExponent: 20, TransparencyFactor: 1, TransparentColor: [0.25, 0.25, 0.25] },
      'TransparentColor',
    );
    expect(material).toMatchObject({
      shading: { exponent: 80, opacity: 0.75, vertexColors: false },
      maps: [{ channel: 'alpha', invert: true }],
    });
  });

  it("reads 3ds Max's exponent, transparency factor and glossiness map", async () => {
    const material = await read(
      '3ds Max',
      { ShininessExponent: 32, TransparencyFactor: 0.5, TransparentColor: [1, 1, 1] },
      'ShininessExponent',
    );
    expect(material).toMatchObject({
      shading: { exponent: 32, opacity: 0.5 },
      maps: [{ channel: 'roughness', invert: true }],
    });
  });

  it.for([
    [
      'Stingray PBS',
      {
        'Maya|base_color': [0.5, 0.25, 0],
        'Maya|metallic': 1,
        'Maya|roughness': 0.25,
        'Maya|emissive': [1, 0, 0],
        'Maya|emissive_intensity': 2,
      },
    ],
    [
      'Standard Surface',
      {
        'Maya|base': 0.5,
        'Maya|baseColor': [1, 0.5, 0],
        'Maya|metalness': 1,
        'Maya|specularRoughness': 0.25,
        'Maya|emissionColor': [1, 0, 0],
        'Maya|emission': 2,
      },
    ],
    [
      'Physical',
      {
        '3dsMax|Parameters|base_color': [0.5, 0.25, 0, 1],
        '3dsMax|Parameters|metalness': 1,
        '3dsMax|Parameters|roughness': 0.75,
        '3dsMax|Parameters|roughness_inv': 1,
        '3dsMax|Parameters|emit_color': [1, 0, 0, 1],
        '3dsMax|Parameters|emission': 2,
      },
    ],
  ] as [string, Record<string, number | number[]>][])(
    'reads the constants of %s, not its Phong stand-in',
    async ([, properties]) => {
      expect(await read('', properties)).toMatchObject({
        constants: { diffuse: [0.5, 0.25, 0], metallic: 1, roughness: 0.25, glow: [2, 0, 0] },
        shading: { model: 'microfacet' },
      });
    },
  );

  it('leaves out a Stingray map that is switched off', async () => {
    const mapsWith = async (flag: number) =>
      (await read('Maya', { 'Maya|base_color': [1, 1, 1], 'Maya|use_color_map': flag }, 'Maya|TEX_color_map'))
        .maps.length;
    expect([await mapsWith(1), await mapsWith(0)]).toEqual([1, 0]);
  });
});

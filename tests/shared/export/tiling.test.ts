import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { changeMesh } from '@shared/import/change-mesh';
import { importFiles } from '@shared/import/import-files';
import { createProject } from '@shared/project/project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, pixelsOf, writeQuad } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { gltfIo, jsonOfGlb } from '../../fixtures/gltf-scenes';
import { cornersOf, writeImage } from '../../fixtures/meshes';

/** A quad whose MTL may use `stripes.png`, which is 8 texels wide, black on the left and white on the right. */
async function quadWith(material: string, uvs?: number[]) {
  const [context, folder] = [testContext(), temporaryFolder()];
  await writeImage(context, join(folder, 'stripes.png'), (u) => Array(3).fill(u < 0.5 ? 0 : 255), 8);
  await writeImage(context, join(folder, 'ao.png'), (_, v) => [255 * v], 8);
  const { project } = await importFiles(context, [writeQuad(join(folder, 'a.obj'), { material, uvs }).file]);
  return { context, project };
}

const STRIPES = [0, 0, 0, 0, 255, 255, 255, 255];
const redsOf = ({ width, at }: Awaited<ReturnType<typeof pixelsOf>>) =>
  Array.from({ length: width }, (_, x) => at(x, 0)[0]);

describe('a tiled texture', () => {
  const TILED = 'map_Kd -s 8 4 1 -o 0.25 0.5 0 stripes.png';

  it('stays one tile under a transform in a GLB, an MTL and a Godot material', async () => {
    const { context, project } = await quadWith(TILED);
    const glb = (await exported(context, project, { preset: 'gltf' })).bytes('p.glb');
    expect(await gltfErrors(glb)).toEqual([]);
    // With v down, the top edge at v = 4 + 0.5 is at 1 - 4.5.
    expect(jsonOfGlb(glb).materials[0].pbrMetallicRoughness!.baseColorTexture!.extensions).toEqual({
      KHR_texture_transform: { scale: [8, 4], offset: [0.25, -3.5], rotation: 0 },
    });
    const [material] = (await gltfIo.readBinary(glb)).getRoot().listMaterials();
    expect(redsOf(await pixelsOf(material.getBaseColorTexture()!.getImage()!))).toEqual(STRIPES);

    const obj = await exported(context, project, { preset: 'obj', padding: 'distance' });
    expect(obj.text('p.mtl')).toContain('map_Kd -s 8 4 1 -o 0.25 0.5 0 a_diffuse.png');
    expect(redsOf(await obj.pixels('a_diffuse.png'))).toEqual(STRIPES);
    const godot = await exported(context, project, { preset: 'godot' });
    expect(godot.text('a.tres')).toContain(
      'uv1_scale = Vector3(8, 4, 1)\nuv1_offset = Vector3(0.25, -3.5, 0)',
    );
    expect(context.warnings.map(({ code }) => code)).not.toContain('tiling-blurred');
  });

  it('stays a transform under a group that leaves it alone, and names the loss under one that does not', async () => {
    const { context, project } = await quadWith('map_Kd -s 8 8 1 stripes.png');
    const codesWith = async (channel: string) => {
      const dirt = {
        kind: 'fill',
        id: 'dirt',
        name: 'Dirt',
        opacity: 0.5,
        channels: { [channel]: { source: { kind: 'constant', value: 0.5 } } },
      } as const;
      const [material] = project.materials;
      const layers = [
        ...material.layers,
        { kind: 'group' as const, id: 'wear', name: 'Wear', layers: [dirt] },
      ];
      context.warnings.length = 0;
      await exported(context, createProject({ ...project, materials: [{ ...material, layers }] }), {
        preset: 'gltf',
        size: 16,
      });
      return context.warnings.map(({ code }) => code);
    };
    expect(await codesWith('roughness')).not.toContain('tiling-blurred');
    expect(await codesWith('diffuse')).toContain('tiling-blurred');
  });

  it('raises the size where the target has no transform, and says so when the size is too small', async () => {
    const { context, project } = await quadWith('map_Kd -s 8 8 1 stripes.png');
    expect(redsOf(await (await exported(context, project)).pixels('a_diffuse.png'))).toEqual(
      Array(8).fill(STRIPES).flat(),
    );
    expect(context.warnings).toEqual([]);
    await exported(context, project, { size: 16 });
    expect(context.warnings).toMatchObject([
      { code: 'tiling-blurred', message: expect.stringContaining('export at 64 px') },
    ]);
  });

  it('is parted from occlusion that does not tile', async () => {
    const { context, project } = await quadWith('map_Pr -s 8 8 1 stripes.png\nmap_ao ao.png');
    const {
      materials: [{ occlusionTexture, pbrMetallicRoughness }],
    } = jsonOfGlb((await exported(context, project, { preset: 'gltf' })).bytes('p.glb'));
    const packed = pbrMetallicRoughness!.metallicRoughnessTexture!;
    expect(packed.extensions).toMatchObject({ KHR_texture_transform: { scale: [8, 8] } });
    expect([occlusionTexture!.extensions, occlusionTexture!.index === packed.index]).toEqual([
      undefined,
      false,
    ]);
  });

  it('is composited once a mask lies on it', async () => {
    const { context, project } = await quadWith(TILED);
    project.materials[0].layers[1].mask = { enabled: true, base: 1, invert: false, layers: [], filters: [] };
    const { materials } = jsonOfGlb((await exported(context, project, { preset: 'gltf' })).bytes('p.glb'));
    expect(materials[0].pbrMetallicRoughness!.baseColorTexture).toEqual({ index: 0 });
  });

  it('keeps the slopes of its bump', async () => {
    const slopeAt = async (preset: string) => {
      const { context, project } = await quadWith('bump -s 4 4 1 ao.png');
      const { bytes, pixels } = await exported(context, project, { preset });
      const image =
        preset === 'gltf'
          ? (await gltfIo.readBinary(bytes('p.glb')))
              .getRoot()
              .listMaterials()[0]
              .getNormalTexture()!
              .getImage()!
          : undefined;
      return (await (image ? pixelsOf(image) : pixels('a_normal.png'))).at(4, 4)[1];
    };
    const composited = await slopeAt('unity-urp');
    expect(composited).toBeLessThan(122);
    expect(await slopeAt('gltf')).toBe(composited);
  });
});

it('a transform on UVs that leave the unit square moves to the UVs, so that the preview is right too', async () => {
  const { context, project } = await quadWith('map_Kd -s 0.125 0.125 1 stripes.png', [0, 0, 8, 8]);
  expect(cornersOf(await loadMesh(context, project.mesh), 'uvs')[2]).toEqual([1, 1]);
  const unreal = await exported(context, project, { preset: 'unreal' });
  expect(redsOf(await unreal.pixels('a_diffuse.png'))).toEqual(STRIPES);
  expect(unreal.text('import_p.py')).toContain('"u_tiling": 0.125');
  expect((await exported(context, project, { preset: 'unity-urp' })).text('a.mat')).toContain(
    'm_Scale: {x: 0.125, y: 0.125}',
  );
  await exported(context, project, {
    preset: 'own',
    presets: [{ name: 'own', maps: [{ name: 'c', channels: ['diffuse'] }] }],
  });
  expect(context.warnings.find(({ code }) => code === 'set-in-engine')?.message).toContain(
    'a tiling of 0.125 × 0.125',
  );
});

it('a transform on the UVs survives replacing the mesh with its next version', async () => {
  const material = 'map_Kd -s 0.125 0.125 1 stripes.png';
  const { context, project } = await quadWith(material, [0, 0, 8, 8]);
  const next = writeQuad(join(temporaryFolder(), 'b.obj'), { material, uvs: [0, 0, 16, 16] });
  const { mesh } = await changeMesh(context, project, next);
  expect(cornersOf(await loadMesh(context, mesh), 'uvs')[2]).toEqual([2, 2]);
});

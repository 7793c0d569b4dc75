import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { asBinaryFbx, asTextFbx, fbxProperty, quadFbx } from '../../../fixtures/mesh-files';
import { areasFromAbove, cornersOf, modelOf } from '../../../fixtures/meshes';

describe.each([
  ['text', asTextFbx],
  ['binary', asBinaryFbx],
])('%s FBX', (_, write) => {
  const meshOf = async (...changes: Parameters<typeof quadFbx>) =>
    (await modelOf({ 'a.fbx': write(quadFbx(...changes)) })).mesh;

  it('keeps names, UVs, tangents, colors and textures', async () => {
    const { mesh, materials, folder } = await modelOf({
      'a.fbx': write(quadFbx()),
      'textures/paint.png': '',
    });
    expect([mesh.parts[0].object, mesh.slots]).toEqual(['quad', ['paint']]);
    expect(cornersOf(mesh, 'uvs')).toEqual(cornersOf(mesh, 'positions').map(([x, y]) => [x, y]));
    expect(cornersOf(mesh, 'tangents')[0]).toEqual([0, 1, 0, -1]);
    expect(cornersOf(mesh, 'colors')[0]).toEqual([1, 0.214, 0, 1]);
    expect(materials[0]).toMatchObject({
      constants: { diffuse: [1, 0.5, 0.25] },
      maps: [{ channel: 'diffuse', image: { file: join(folder, 'textures/paint.png') } }],
    });
  });

  it('turns a model about its pivot', async () => {
    const mesh = await meshOf([fbxProperty('RotationPivot', 1, 0, 0), fbxProperty('Lcl Rotation', 0, 0, 90)]);
    expect(cornersOf(mesh, 'positions').slice(0, 2)).toEqual([
      [1, -1, 0],
      [1, 0, 0],
    ]);
  });

  it('keeps a mirrored model facing outward', async () => {
    expect(areasFromAbove(await meshOf([fbxProperty('Lcl Scaling', -1, 1, 1)]))).toEqual([0.5, 0.5]);
  });

  it('stands a Z-up file upright', async () => {
    const mesh = await meshOf(
      [],
      [fbxProperty('UpAxis', 2), fbxProperty('FrontAxis', 1), fbxProperty('FrontAxisSign', -1)],
    );
    expect([cornersOf(mesh, 'normals')[0], cornersOf(mesh, 'positions')[2]]).toEqual([
      [0, 1, 0],
      [1, 0, -1],
    ]);
  });
});

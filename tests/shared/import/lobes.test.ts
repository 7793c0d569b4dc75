import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import { importFiles } from '@shared/import/import-files';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { linearFromSrgb } from '@shared/math/color';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { imageOf } from '../../fixtures/layers';
import { quadGltf } from '../../fixtures/mesh-files';

const [R, G, B, A] = [0.2, 0.8, 0.6, 0.4];

/** The first texel of each channel, from a material whose one texture is the same everywhere. */
async function imported(extensions: Record<string, object>) {
  const [context, folder] = [testContext(), temporaryFolder()];
  const texture = imageOf({ width: 4, height: 4 }, 4, 8, () => [R, G, B, A].map((value) => 255 * value));
  await saveImage(context, join(folder, 'a.png'), texture);
  const textures = { textures: [{ source: 0 }], images: [{ uri: 'a.png' }] };
  const gltf = quadGltf({
    ...textures,
    materials: [{ extensions }],
    extensionsUsed: Object.keys(extensions),
  });
  writeFileSync(join(folder, 'a.gltf'), JSON.stringify(gltf));
  const { project } = await importFiles(context, [join(folder, 'a.gltf')]);
  const [{ id, shading }] = project.materials;
  const channels = await evaluateMaterial(context, materialOnMesh(project, id), { size: 4 });
  const texels = Object.entries(channels).map(([name, { data, channels: count }]) => [
    name,
    [...data.subarray(0, count)],
  ]);
  return { texels: Object.fromEntries(texels), shading, codes: context.warnings.map(({ code }) => code) };
}

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 4));
const texture = { index: 0 };

test('each lobe reads the component and the factor that glTF gives it', async () => {
  const { texels, shading, codes } = await imported({
    KHR_materials_clearcoat: {
      ...{ clearcoatFactor: 0.5, clearcoatTexture: texture },
      ...{ clearcoatRoughnessFactor: 0.25, clearcoatRoughnessTexture: texture },
      clearcoatNormalTexture: { ...texture, scale: 0.5 },
    },
    KHR_materials_sheen: {
      ...{ sheenColorFactor: [1, 0.5, 0], sheenColorTexture: texture },
      ...{ sheenRoughnessFactor: 0.75, sheenRoughnessTexture: texture },
    },
    KHR_materials_transmission: { transmissionFactor: 0.9, transmissionTexture: texture },
    KHR_materials_anisotropy: {
      anisotropyStrength: 0.5,
      anisotropyRotation: Math.PI / 2,
      anisotropyTexture: texture,
    },
    KHR_materials_ior: { ior: 1.33 },
  });
  expect(texels).toMatchObject({
    coat: near(0.5 * R),
    coatRoughness: near(0.25 * G),
    sheen: near(linearFromSrgb(R), 0.5 * linearFromSrgb(G), 0),
    sheenRoughness: near(0.75 * A),
    transmission: near(0.9 * R),
    anisotropy: near(0.5 * B),
    // Up and to the left, and then a quarter turn on.
    anisotropyAngle: near(0.375 + 0.25),
  });
  const [x, y, z] = texels.coatNormal;
  expect([x / z, y / z]).toEqual(near(-1.5, 1.5));
  expect(shading.ior).toBe(1.33);
  expect(codes).not.toContain('ignored-extension');
});

test("a lobe that does not show brings no channel, and one that does keeps glTF's defaults", async () => {
  const { texels } = await imported({
    KHR_materials_clearcoat: { clearcoatTexture: texture },
    KHR_materials_transmission: {},
    KHR_materials_sheen: { sheenColorFactor: [1, 1, 1] },
    KHR_materials_anisotropy: { anisotropyStrength: 1, anisotropyRotation: -Math.PI / 4 },
  });
  expect(Object.keys(texels).slice(3)).toEqual(['sheen', 'sheenRoughness', 'anisotropy', 'anisotropyAngle']);
  expect(texels).toMatchObject({ sheenRoughness: [0], anisotropyAngle: [0.875] });
});

import { copyFileSync, mkdirSync, readdirSync } from 'node:fs';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { setControl } from '@shared/layers/edits/controls';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { mismatchedWires } from '@shared/layers/stack/node-graph/ports';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { projectSchema } from '@shared/project/project';
import { pathsOf } from '@shared/project/project-paths';
import { loadSplitProject } from '@shared/project/split-tiles';
import { temporaryFolder, testContext } from '../../../fixtures/context';
import { near } from '../../../fixtures/near';
import { testData } from '../../../fixtures/test-data';

/** From the files' own values: some channels, and what Veneer lacks. */
const EXPECTED: Record<string, [Record<string, number[]>, string?]> = {
  gltf_pbr_carpaint: [
    { diffuse: [0.0518895, 0.29606, 0.425324], metallic: [0], roughness: [0.4], coat: [1] },
  ],
  gltf_pbr_gold: [{ metallic: [1] }],
  open_pbr_carpaint: [{ diffuse: [0.1, 0.6, 0.9], coatRoughness: [0.02] }, 'coat_ior'],
  open_pbr_glass: [
    { diffuse: [1, 1, 1], transmission: [1], roughness: [0] },
    'transmission_dispersion_scale',
  ],
  open_pbr_lightbulb: [{ glow: [10000, 4150, 990] }],
  open_pbr_velvet: [{ sheen: [0.4, 0.4, 0.4], roughness: [0.8] }],
  standard_surface_carpaint: [{ diffuse: [0.0518896, 0.29606, 0.425325], anisotropy: [0.5], coat: [1] }],
  standard_surface_glass: [{ diffuse: [1, 1, 1], transmission: [1], roughness: [0.01] }],
  standard_surface_gold: [{ metallic: [1] }, 'edge tint'],
  standard_surface_marble_solid: [{ roughness: [0.1] }, 'subsurface'],
  standard_surface_plastic: [{ metallic: [0] }],
  standard_surface_velvet: [
    { diffuse: [0.0232, 0, 0.0376], gloss: [0, 0, 0], sheen: [0.404, 0.058, 1], sheenRoughness: [0.3] },
  ],
  usd_preview_surface_carpaint: [{ roughness: [0.4], coat: [1] }],
  usd_preview_surface_gold: [{ metallic: [1] }],
};

it('opens the examples of all four shaders, and names what it lacks', async (test) => {
  const folder = testData(test, 'corpus/materialx/Materials/Examples');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /(?<!procedural)\.mtlx$/.test(file),
  );
  expect(files).toHaveLength(Object.keys(EXPECTED).length);
  const context = testContext();
  for (const file of files) {
    const [values, lacking] = EXPECTED[/(\w+)\.mtlx/.exec(file)![1]];
    const { project, problems } = await importFiles(context, [`${folder}/${file}`]);
    expect(projectSchema.parse(project)).toEqual(project);
    expect(
      problems.map(({ message }) => message),
      file,
    ).toEqual(lacking ? [expect.stringContaining(lacking)] : []);
    const channels = await evaluateMaterial(context, materialOnMesh(project, 'material-1'), { size: 8 });
    for (const [channel, value] of Object.entries(values))
      expect(
        [...channels[channel as 'diffuse']!.data.subarray(0, value.length)],
        `${file} ${channel}`,
      ).toEqual(near(value));
  }
});

it("finds the UDIM example's tiles above its folder, with and without the cube", async (test) => {
  const folder = testData(test, 'corpus/materialx');
  for (const mesh of [[], [`${folder}/Geometry/cube.obj`]]) {
    const { project } = await importFiles(testContext(), [
      ...mesh,
      `${folder}/Materials/TestSuite/stdlib/texture/udim.mtlx`,
    ]);
    const { materials } = await loadSplitProject(testContext(), project);
    expect(materials.map((each) => [each.tileOf?.tile, pathsOf(each)])).toEqual(
      [1001, 1002, 1003, 1011, 1012, 1013].map((tile) => [
        tile,
        [`${folder}/Images/grid_udim/grid.${tile}.png`],
      ]),
    );
  }
});

function rgbFromHsv([hue, saturation, value]: number[]) {
  return [5, 3, 1].map((shift) => {
    const sector = (((shift + 6 * hue) % 6) + 6) % 6;
    return value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  });
}

it("matches a direct evaluation of the brick's formulas, also after its controls are set", async (test) => {
  const corpus = testData(test, 'corpus/materialx');
  // The images are reduced, so that each texel of the result reads exactly one of theirs.
  const [folder, side] = [temporaryFolder(), 32];
  const images: Record<string, Buffer> = {};
  mkdirSync(`${folder}/Images`);
  for (const name of ['base_gray', 'dirt_mask', 'mask', 'normal', 'roughness', 'variation_mask']) {
    const file = `${folder}/Images/brick_${name}.jpg`;
    await sharp(`${corpus}/Images/brick_${name}.jpg`)
      .resize(side, side, { kernel: 'nearest' })
      .png()
      .toFile(file);
    images[name] = await sharp(file).toColorspace('srgb').removeAlpha().raw().toBuffer();
  }
  mkdirSync(`${folder}/a/b/c`, { recursive: true });
  copyFileSync(
    `${corpus}/Materials/Examples/StandardSurface/standard_surface_brick_procedural.mtlx`,
    `${folder}/a/b/c/brick.mtlx`,
  );
  const context = testContext();
  const { project, problems } = await importFiles(context, [`${folder}/a/b/c/brick.mtlx`]);
  const graph = project.materials[0].layers[1].graph!;
  expect([problems, mismatchedWires(graph)]).toEqual([[], []]);
  const controls = Object.fromEntries(graph.controls!.map((control) => [control.name, control]));
  expect(Object.keys(controls).sort()).toEqual([
    'Brick Color',
    'Dirt Amount',
    'Dirt Color',
    'Hue Variation',
    'Roughness Amount',
    'UV Tiling',
    'Value Variation',
  ]);

  for (const [tiling, dirtAmount, hueVariation] of [
    [3, 0.248, 0.083],
    [2, 0.9, 0.4],
  ]) {
    if (tiling !== 3) {
      setControl(graph, controls['UV Tiling'], tiling);
      setControl(graph, controls['Dirt Amount'], dirtAmount);
      setControl(graph, controls['Hue Variation'], hueVariation);
    }
    const size = tiling * side;
    const { diffuse, roughness, normal } = await evaluateMaterial(
      context,
      materialOnMesh(project, 'material-1'),
      { size },
    );
    let worst = 0;
    for (let texel = 0; texel < size * size; texel++) {
      const at = 3 * ((Math.floor(texel / size) % side) * side + (texel % side));
      const read = (name: string, part = 0) => images[name][at + part] / 255;
      const [gray, mask, variation] = [read('base_gray'), read('mask'), read('variation_mask')];
      const varied = hueVariation * variation + gray;
      const hue = 0.19088 / 0.661876 / 6 + (varied - 0.35) * hueVariation;
      const dirt = dirtAmount * read('dirt_mask');
      const color = rgbFromHsv([hue, 1, 0.661876 + varied * 0.787 * variation])
        .map((brick) => (brick + (0.56372 - brick) * dirt) * gray)
        .map((brick) => Math.min(Math.max(0.263273 * gray * (1 - mask) + brick * mask, 0), 1));
      const direction = [0, 1, 2].map((part) => 2 * read('normal', part) - 1);
      const differences = [
        ...color.map((value, part) => value - diffuse!.data[diffuse!.channels * texel + part]),
        Math.min((0.853 / Math.max(mask, 1e-5)) * read('roughness'), 1) - Math.min(roughness!.data[texel], 1),
        ...direction.map(
          (value, part) =>
            value / Math.hypot(...direction) -
            normal!.data[3 * texel + part] / Math.hypot(...normal!.data.subarray(3 * texel, 3 * texel + 3)),
        ),
      ];
      worst = Math.max(worst, ...differences.map(Math.abs));
    }
    expect(worst).toBeLessThan(1e-3);
  }
});

import { join } from 'pathe';
import { expect, test } from 'vitest';
import { convertMaterialNormals } from '@shared/export/conversions/material-normals';
import { readLit } from '@shared/export/inputs/lit';
import { exportMaterialsOf } from '@shared/export/inputs/project-materials';
import { toFloat, withChannels } from '@shared/image/convert';
import type { Pool } from '@shared/jobs/pool';
import { forEachSlopeRow } from '@shared/normal-math/slopes';
import type { Project } from '@shared/project/project';
import { renderProject } from '@shared/render/render-project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, oneMaterial, writeQuad } from '../../fixtures/export';
import { constant, fill, imageOf, imageSource, largestDifference } from '../../fixtures/layers';
import { near } from '../../fixtures/near';

const noise = { source: { kind: 'generator', generator: { type: 'fractal' } } } as const;

async function foldedNormals(context: ReturnType<typeof testContext>, project: Project) {
  const [material] = await exportMaterialsOf(context, project);
  return convertMaterialNormals(material, 'per-pixel', true).signals.normal.read(context);
}

test.each([
  [259, 35, 'repeat'],
  [259, 35, 'clamp'],
  [257, 1, 'clamp'],
  [1, 3, 'repeat'],
] as const)(
  'a bump of %i x %i that is set to %s gives the normals of its slopes',
  async (width, height, wrapU) => {
    const context = testContext();
    const bump = imageOf({ width, height }, 1, 8, (x, y) => [(x * x + 3 * y * y + x * y) % 251]);
    const layers = [fill({ bump: { source: await imageSource(context, bump) } })];
    const project = oneMaterial(layers, {
      width,
      height,
      sampling: { wrapU },
      shading: { bumpHeight: 0.01 },
    });
    const wanted: number[] = [];
    forEachSlopeRow(toFloat(bump), { height: 0.01, wraps: wrapU === 'repeat' }, (_, alongU, alongV) =>
      alongU.forEach((u, x) =>
        wanted.push(...[-u, -alongV[x], 1].map((c) => c / Math.hypot(u, alongV[x], 1))),
      ),
    );
    expect(largestDifference((await foldedNormals(context, project)).data, wanted)).toBeLessThan(1e-5);
  },
);

test('a bump folded into a normal map tilts it further', async () => {
  const context = testContext();
  const ramp = imageOf({ width: 16, height: 16 }, 1, 32, (x) => [x / 16]);
  const normal = constant([-Math.sin(0.3), 0, Math.cos(0.3)].map((value) => 0.5 + 0.5 * value) as never);
  const layers = [fill({ bump: { source: await imageSource(context, ramp) }, normal })];
  const project = oneMaterial(layers, {
    sampling: { wrapU: 'clamp' },
    shading: { bumpHeight: Math.tan(0.2) },
  });
  const { data } = await foldedNormals(context, project);
  expect([...data.subarray(0, 3)]).toEqual(near([-Math.sin(0.5), 0, Math.cos(0.5)]));
});

test('a pattern that four channels share is computed in one pass', async () => {
  const context = testContext();
  const passes = new Set<unknown>();
  const pool: Pool = {
    ...context.pool,
    run(task, input, options) {
      if (task.name === 'evaluate-blocks' && JSON.stringify(input).includes('fractal')) passes.add(input);
      return context.pool.run(task, input, options);
    },
  };
  const project = oneMaterial([fill({ diffuse: noise, roughness: noise, metallic: noise, bump: noise })]);
  await exported({ ...context, pool }, project, { preset: 'gltf' });
  expect(passes.size).toBe(1);
});

test.each([
  ['inside the square', [0.2, 0.31, 0.63, 0.8]],
  ['at its edges', [0, 0.4, 0.45, 1]],
])('skipping what padding overwrites changes no byte, for an island %s', async (_, uvs) => {
  const mesh = writeQuad(join(temporaryFolder(), 'quad.obj'), { uvs });
  const layers = [fill({ diffuse: noise, roughness: noise, bump: noise })];
  const project = oneMaterial(layers, { width: 300, height: 200, shading: { bumpHeight: 0.2 } }, { mesh });
  for (const preset of ['unreal', 'godot']) {
    const skipping = await exported(testContext(), project, { preset });
    const whole = await exported(testContext(), project, {
      preset,
      padding: 'distance',
      paddingDistance: 400,
    });
    const images = whole.names.filter((name) => name.endsWith('.png'));
    expect(images).toHaveLength(3);
    for (const name of images) expect(skipping.bytes(name).equals(whole.bytes(name)), name).toBe(true);
  }
});

test.each([
  ['repeat', 100, { lean: false }],
  ['clamp', 100, { lean: true }],
  ['repeat', 70, { lean: false }],
] as const)(
  'lighting in bands gives the whole picture, where a %s material has %i texels',
  async (wrapV, side, shading) => {
    const context = testContext();
    const layers = [fill({ diffuse: noise, roughness: noise, bump: noise, metallic: constant(0.3) })];
    const material = {
      width: side,
      height: side,
      sampling: { wrapV },
      shading: { ...shading, bumpHeight: 0.1 },
    };
    const scene = { environment: { source: 'none' }, background: { kind: 'transparent' } } as const;
    const project = oneMaterial(layers, material, { scene });
    const size = { width: 100, height: 100 };
    const whole = await renderProject(context, project, { size, unwrapped: 'm' });
    const banded = await readLit(context, project, project.materials[0], size, 1600);
    expect(largestDifference(banded.data, withChannels(whole, 3).data)).toBeLessThan(1e-5);
  },
);

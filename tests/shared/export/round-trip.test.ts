import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { importFiles } from '@shared/import/import-files';
import type { Context } from '@shared/jobs/context';
import type { MaterialInput } from '@shared/layers/stack/material';
import { createPrimitive } from '@shared/mesh/primitives';
import { createProject, type Project } from '@shared/project/project';
import { renderProject } from '@shared/render/render-project';
import { testContext } from '../../fixtures/context';
import { difference, exported, oneMaterial, picture, waves, writeQuad } from '../../fixtures/export';
import { constant, fill } from '../../fixtures/layers';

const SIZE = { width: 64, height: 64 };
const TORUS = { mesh: { kind: 'primitive', name: 'torus' } } as const;

async function expectSameAfterImport(context: Context, project: Project, preset: 'gltf' | 'obj') {
  const { folder } = await exported(context, project, { preset });
  const imported = await importFiles(context, [join(folder, preset === 'gltf' ? 'p.glb' : 'p.obj')]);
  const { mean, largest } = difference(
    await picture(context, project),
    await picture(context, imported.project),
  );
  // What 8-bit textures cost.
  expect(mean).toBeLessThan(0.5);
  expect(largest).toBeLessThan(8);
}

describe('a model renders the same after export and import', () => {
  it.for([
    { preset: 'gltf', shading: { model: 'microfacet' } },
    { preset: 'gltf', shading: { combine: 'replace' } },
    { preset: 'obj', shading: { specular: [0.5, 0.4, 0.3] } },
    { preset: 'obj', shading: { combine: 'glow', diffuse: [0.3, 0.3, 0.3], ambient: [0.3, 0.3, 0.3] } },
    { preset: 'obj', shading: { combine: 'replace' } },
    { preset: 'obj', shading: { model: 'microfacet' } },
  ] satisfies { preset: 'gltf' | 'obj'; shading: MaterialInput['shading'] }[])(
    '%j',
    async ({ preset, shading }) => {
      const context = testContext();
      const gray = (phase: number) => waves(context, 'gray', phase);
      const layer = fill({
        diffuse: await waves(context, 'color'),
        normal: await waves(context, 'normal', 1),
        roughness: await gray(2),
        occlusion: await gray(3),
        ...(!shading.combine && { metallic: await gray(4) }),
        glow: constant([0.02, 0, 0.05]),
      });
      await expectSameAfterImport(context, oneMaterial([layer], { ...SIZE, shading }, TORUS), preset);
    },
  );

  it.for(['blend', 'decal'] as const)('in the %s mode, where it has no highlight', async (combine) => {
    const context = testContext();
    const shading: MaterialInput['shading'] = { combine, blendColor: [0.8, 0.3, 0], specular: [0, 0, 0] };
    const layer = fill({ diffuse: await waves(context, 'color') }, { opacity: 0.6 });
    await expectSameAfterImport(context, oneMaterial([layer], { ...SIZE, shading }, TORUS), 'obj');
  });

  it.for(['gltf', 'obj'] as const)('with bump, through %s', async (preset) => {
    const context = testContext();
    const shading = { model: preset === 'gltf' ? 'microfacet' : 'blinn-phong', bumpHeight: 0.1 } as const;
    const layer = fill({ bump: await waves(context, 'gray'), normal: await waves(context, 'normal', 1) });
    await expectSameAfterImport(context, oneMaterial([layer], { ...SIZE, shading }, TORUS), preset);
  });
});

it("encodes one normal map anew for each target's tangent frame", async () => {
  const context = testContext();
  // A cube with a sphere's normals has frames that differ much across a face.
  const cube = createPrimitive('cube');
  const normals = cube.positions.map(
    (value, at) => value / Math.hypot(...cube.positions.subarray(at - (at % 3)).subarray(0, 3)),
  );
  const mesh = { kind: 'file', file: join(context.scratch, 'cube.obj') } as const;
  await saveMesh(context, mesh.file, { ...cube, normals });
  const size = { width: 256, height: 256 };
  const project = oneMaterial([fill({ normal: constant([0.5, 0.85, 0.85]) })], size, { mesh });
  const wanted = await picture(context, project);

  async function error(
    settings: object,
    tangentFrame: string,
    normalSpace: 'tangent' | 'object' = 'tangent',
  ) {
    const file = join((await exported(context, project, settings)).folder, 'm_normal.png');
    const read = oneMaterial(
      [fill({ normal: { source: { kind: 'image', file } } })],
      { ...size, normalSpace },
      { mesh },
    );
    return difference(wanted, await picture(context, read, { tangentFrame })).mean;
  }
  expect(await error({ preset: 'unity-urp' }, 'per-pixel')).toBeLessThan(0.5);
  expect(await error({ preset: 'godot' }, 'per-vertex')).toBeLessThan(0.5);
  expect(await error({ normals: 'object' }, 'per-pixel', 'object')).toBeLessThan(0.5);
  expect(await error({ preset: 'unity-urp' }, 'per-vertex')).toBeGreaterThan(1);
});

it('bakes the whole lighting into one texture, which looks the same unlit', async () => {
  const context = testContext();
  const layer = fill({ diffuse: await waves(context, 'color'), normal: await waves(context, 'normal') });
  const scene = {
    environment: { source: 'none' },
    background: { kind: 'transparent' },
    display: { antialiasing: 'off' },
  } as const;
  const project = oneMaterial([layer], SIZE, { mesh: writeQuad(join(context.scratch, 'quad.obj')), scene });
  const { names, folder } = await exported(context, project, { preset: 'lit' });
  expect(names).toEqual(['m_lit.png']);
  const baked = fill({ diffuse: { source: { kind: 'image', file: join(folder, 'm_lit.png') } } });
  const unlit = createProject({
    ...project,
    materials: oneMaterial([baked], { ...SIZE, shading: { combine: 'replace' } }).materials,
  });
  const [before, after] = await Promise.all(
    [project, unlit].map((each) => renderProject(context, each, { size: { width: 128, height: 128 } })),
  );
  expect(difference(before, after).mean).toBeLessThan(1);
});

import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import type { BakeSettingsInput } from '@shared/bake/settings/settings';
import { applyBake, removeBake } from '@shared/bake-workflow/apply-bake';
import { bakeProject } from '@shared/bake-workflow/bake-project';
import { checkRays } from '@shared/bake-workflow/check-rays';
import { staleReasons } from '@shared/bake-workflow/stale-problems';
import { findProblems } from '@shared/diagnostics/find-problems';
import { loadGeometry } from '@shared/formats/meshes/load-model';
import { writeGlb } from '@shared/formats/meshes/write/write-glb';
import { toFloat } from '@shared/image/convert';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { LayerInput } from '@shared/layers/stack/layer';
import { obtainBakedMap } from '@shared/project/baked-maps/baked-map';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { createProject } from '@shared/project/project';
import { openProject, saveProject } from '@shared/project/project-file';
import { floor, objOf, quad } from '../../fixtures/bake-scenes';
import { texelsOf, worstError } from '../../fixtures/baking';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { constant, fill } from '../../fixtures/layers';
import { writeFiles } from '../../fixtures/meshes';

const slope = (rise: number) => objOf({ slope: quad([0, 0, 0], [2, 0, 0], [0, 2, 2 * rise]) });

function slopeProject(bake: BakeSettingsInput = {}, layers: LayerInput[] = []) {
  const folder = writeFiles({ 'low.obj': objOf({ plane: floor() }), 'high.obj': slope(0.2) });
  const project = createProject({
    mesh: { kind: 'file', file: join(folder, 'low.obj') },
    materials: [{ id: 'm', name: '../m', slot: 'material', width: 16, height: 16, layers }],
    bake: { high: { file: join(folder, 'high.obj') }, maps: ['normal', 'ao'], ...bake },
  });
  return { folder, project, context: testContext() };
}

describe("a project's bake", () => {
  it.each(['up', 'down'] as const)(
    'feeds the material its normals, with green %s in the file',
    async (green) => {
      const base = fill({ normal: constant([0.5, 0.5, 1]), occlusion: constant(0.5) });
      const { project, context } = slopeProject({ output: { green, frame: 'per-vertex' } }, [base]);
      applyBake(project, await bakeProject(context, project));
      const { normal, occlusion } = await evaluateMaterial(context, materialOnMesh(project, 'm'));
      expect(worstError(normal!, () => [0, -0.2, 1].map((value) => value / Math.hypot(0.2, 1)))).toBeLessThan(
        1e-4,
      );
      expect(worstError(occlusion!, () => 0.5)).toBeLessThan(1e-4);
      expect(project.scene.display.tangentFrame).toBe('per-vertex');
    },
  );

  it('replaces its results when repeated, and leaves nothing when they are removed', async () => {
    const { project, context } = slopeProject();
    const before = structuredClone(project);
    applyBake(project, await bakeProject(context, project));
    const once = structuredClone(project);
    applyBake(project, await bakeProject(context, project));
    expect(project).toEqual(once);
    expect(project.materials[0].layers).toHaveLength(1);
    for (const result of project.bake.results) removeBake(project, result);
    expect(project).toEqual(before);
  });

  it('goes stale when a mesh or a setting changes, but not when its folder moves', async () => {
    const { folder, project, context } = slopeProject();
    applyBake(project, await bakeProject(context, project));
    await saveProject(context.files, project, join(folder, 'p.veneer'), context);
    const moved = temporaryFolder();
    cpSync(folder, moved, { recursive: true });
    const opened = await openProject(context.files, join(moved, 'p.veneer'));
    const reasons = () => staleReasons(context, opened);
    writeFileSync(join(moved, 'high.obj'), `# exported again\n${slope(0.2)}`);
    expect(await reasons()).toEqual([undefined, undefined]);
    opened.bake.occlusion.samples = 8;
    expect(await reasons()).toEqual([undefined, 'settings']);
    writeFileSync(join(moved, 'high.obj'), slope(0.25));
    expect(await reasons()).toEqual(['meshes', 'meshes']);
    expect((await findProblems(context, opened)).map(({ code }) => code)).toEqual(['stale-bake']);
  });

  it('puts a light map on the second UV set, or says that there is none', async () => {
    const { folder, project, context } = slopeProject({
      high: {},
      maps: ['lightmap'],
      output: { padding: 0 },
    });
    project.bake.lightmap.uvSet = 'second';
    await expect(bakeProject(context, project)).rejects.toThrow(/no second UV set/);
    const mesh = await loadGeometry(context, join(folder, 'low.obj'));
    writeFileSync(join(folder, 'low.glb'), writeGlb({ ...mesh, uvs2: mesh.uvs!.map((value) => value / 2) }));
    project.mesh = { kind: 'file', file: join(folder, 'low.glb') };
    applyBake(project, await bakeProject(context, project));
    expect(project.materials[0].secondUvChannels).toEqual(['lightmap']);
    const { lightmap } = await evaluateMaterial(context, materialOnMesh(project, 'm'));
    for (const { x, y, value } of texelsOf(lightmap!)) expect(value > 0.1).toBe(x < 0 && y < 0);
  });

  it('reports tiles as they finish, and stops at the next when canceled', async () => {
    const { project } = slopeProject({ occlusion: { samples: 4096 } });
    Object.assign(project.materials[0], { width: 512, height: 512 });
    const controller = new AbortController();
    let tiles = 0;
    const onBlock = () => ++tiles === 2 && controller.abort();
    await expect(
      bakeProject(testContext({ signal: controller.signal }), project, { onBlock }),
    ).rejects.toThrow(/abort/);
    expect(tiles).toBeLessThanOrEqual(3);
  });
});

it('checks the rays before a bake: the cage, and where they miss', async () => {
  const { project, context } = slopeProject({ rays: { distance: 0.1 } });
  const { cage, marks, problems } = await checkRays(context, project);
  expect([...cage!.filter((_, at) => at % 3 === 2)]).toEqual(Array(6).fill(Math.fround(0.1)));
  expect(marks.missed).toHaveLength(3 * 16 * 8);
  expect(marks.missed.every((value, at) => at % 3 !== 1 || Math.abs(value) > 0.5)).toBe(true);
  expect(problems.map(({ code }) => code)).toEqual(['missed-rays']);
});

it('bakes what a project lacks from its own mesh, once', async () => {
  const context = testContext();
  const project = createProject({
    materials: [{ id: 'm', name: 'm', slot: 'material', width: 96, height: 96 }],
  });
  const [ao, curvature] = await Promise.all(
    (['ao', 'curvature'] as const).map((map) => obtainBakedMap(context, project, 'm', map)),
  );
  const share = (image: typeof ao, test: (value: number) => boolean) =>
    toFloat(image).data.filter(test).length / 96 ** 2;
  expect(share(ao, (value) => value > 0.95)).toBeGreaterThan(0.2);
  expect(share(ao, (value) => value < 0.6)).toBeGreaterThan(0.05);
  expect(share(curvature, (value) => value > 0.75)).toBeGreaterThan(0.02);
  expect(share(curvature, (value) => value < 0.35)).toBeGreaterThan(0.01);
  expect(await obtainBakedMap(context, project, 'm', 'ao')).toBe(ao);
});

import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { quadStl } from '../fixtures/mesh-files';
import { QUAD_FACE, QUAD_VERTICES, writeFiles, writeImage } from '../fixtures/meshes';

const report = async (path: string) => JSON.parse((await veneer('inspect', path, '--json')).stdout);

it('new makes a project with relative paths, and inspect reports its parts', async () => {
  const folder = writeFiles({
    'a.obj': `mtllib a.mtl\n${QUAD_VERTICES.replace('v 1 1 0', 'v 1 1 0.1')}usemtl m\n${QUAD_FACE}`,
    'a.mtl': 'newmtl m\nmap_Kd X.PNG\nmap_Ks gone.png',
  });
  const image = await writeImage(testContext(), join(folder, 'x.png'), () => [1, 2, 3]);
  const project = join(folder, 'out/p.veneer');
  const made = await veneer(
    'new',
    join(folder, 'a.obj'),
    '-o',
    project,
    '--size',
    '32',
    '--combine',
    'replace',
  );
  expect(made).toMatchObject({
    status: 0,
    stdout: `${project}\n`,
    stderr: expect.stringMatching(/^warning: .*gone\.png/),
  });
  expect(JSON.parse(readFileSync(project, 'utf8'))).toMatchObject({
    mesh: { file: '../a.obj' },
    materials: [{ width: 32, height: 32, shading: { combine: 'replace' } }],
  });

  const [materials, problems] = [[{ name: 'm', maps: { diffuse: image } }], [{ code: 'missing-file' }]];
  expect(await Promise.all([image, join(folder, 'a.obj'), project].map(report))).toMatchObject([
    { kind: 'image', width: 4, height: 4, channels: 3, bits: 8, problems: [] },
    { kind: 'mesh', triangles: 2, bounds: { min: [0, 0, 0], max: [1, 1, 0.1] }, materials, problems },
    { kind: 'project', materials, problems },
  ]);
});

it('unwrap writes both UV sets, and never over its input', async () => {
  const folder = writeFiles({ 'a.stl': quadStl('binary'), 'a.obj': QUAD_VERTICES + QUAD_FACE });
  const [stl, obj, glb] = ['a.stl', 'a.obj', 'a.glb'].map((name) => join(folder, name));
  const runs = await Promise.all([
    veneer('unwrap', stl, '-o', glb, '--set', 'second'),
    veneer('unwrap', stl, '-o', obj, '--set', 'second'),
    veneer('unwrap', obj, '-o', obj),
  ]);
  expect(runs.map(({ status }) => status)).toEqual([0, 2, 2]);
  expect(await report(glb)).toMatchObject({ triangles: 2, uvSets: 2, problems: [] });
});

import { readFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { toFloat } from '@shared/image/convert';
import { decalOn, textDecal } from '@shared/layers/edits/decal';
import type { Vector3 } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { encodeFill } from '@shared/paint/fill/fill';
import { framed } from '@shared/paint/mesh-frame';
import { encodePath } from '@shared/paint/path';
import { pickNear, rayTreeOf } from '@shared/paint/picking';
import { saveProject } from '@shared/project/project-file';
import { withTracer } from '@shared/rays/tracer';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { texelOf } from '../fixtures/fields';
import { constant, projectOf } from '../fixtures/layers';
import { paintLayer, pass, point, texelsOn } from '../fixtures/paint';

it('keeps strokes, fills and decals in place through veneer unwrap', async () => {
  const context = testContext();
  const [before, after] = ['before.glb', 'after.obj'].map((name) => join(context.scratch, name));
  const old = framed(createPrimitive('rounded-cube'));
  await saveMesh(context, before, old.mesh);
  expect((await veneer('unwrap', before, '-o', after, '--size', '256', '--padding', '2')).status).toBe(0);

  const facing: Vector3 = [0.7, 0, 0.7];
  const aroundTheEdge = (
    [
      [-0.3, 0, 0.5],
      [0.44, 0, 0.49],
      [0.5, 0, -0.3],
    ] as Vector3[]
  ).map((at) => point(at, { facing }));
  const paint = [
    pass([encodePath(aroundTheEdge)], { size: 0.3 }),
    pass([encodeFill(old, 'island', [80])], {}, { fill: 'island', values: { metallic: 0.75 } }),
    pass([encodeFill(old, 'triangle', [3 * 162 + 80])], {}, { fill: 'triangle', values: { metallic: 0.5 } }),
  ];
  const text = textDecal(
    { text: 'L' },
    [1, 1, 1],
    decalOn({ position: [0, 0.5, 0], normal: [0, 1, 0] }, [0.7, 0.7]),
  );
  const project = projectOf([paintLayer(paint), { ...text, channels: { metallic: constant(0.25) } }]);
  async function exported(file: string) {
    await saveProject(context.files, { ...project, mesh: { kind: 'file', file } }, `${file}.veneer`);
    expect(await veneer('export', `${file}.veneer`, '-o', `${file}.out`, '--size', '256')).toMatchObject({
      status: 0,
      stderr: '',
    });
    return toFloat(await loadImage(context, `${file}.out/m_metallic.png`));
  }
  const [first, second] = await Promise.all([exported(before), exported(after)]);

  const texels = texelsOn(await loadMesh(context, { kind: 'file', file: after }), second);
  const pairs = withTracer(await rayTreeOf(context, old.mesh), (tracer) =>
    texels.flatMap(({ texel, ...spot }) => {
      const uv = pickNear(tracer, old, spot, 0.001)?.uv;
      return uv
        ? [
            {
              was: texelOf(first, Math.floor(256 * uv[0]), Math.floor(256 * (1 - uv[1])))[0],
              is: second.data[texel],
              texel,
            },
          ]
        : [];
    }),
  );
  for (const value of [0, 0.25, 0.5, 0.75, 1]) {
    const having = pairs.filter(({ was }) => Math.abs(was - value) < 0.01);
    expect(having.length).toBeGreaterThan(500);
    // The rest lie on an outline, where the two grids of texels fall differently.
    expect(having.filter(({ is }) => Math.abs(is - value) < 0.12).length / having.length).toBeGreaterThan(
      0.97,
    );
  }
  const unmoved = pairs.filter(({ is, texel }) => Math.abs(is - first.data[texel]) < 0.12);
  expect(unmoved.length / pairs.length).toBeLessThan(0.8);
});

it('exports the painted crate with no warning, and the same bytes on any number of threads', async () => {
  const { scratch } = testContext();
  const sample = resolve('resources/samples/painted-crate/painted-crate.veneer');
  const files = await Promise.all(
    ['1', '3'].map(async (threads) => {
      const folder = join(scratch, threads);
      expect(
        await veneer('export', sample, '-o', folder, '--size', '128', '--threads', threads),
      ).toMatchObject({ status: 0, stderr: '' });
      return readFileSync(join(folder, 'crate_diffuse.png'));
    }),
  );
  expect(files[0].equals(files[1])).toBe(true);
});

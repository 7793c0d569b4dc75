import { join } from 'pathe';
import { expect, it } from 'vitest';
import { encodeText } from '@shared/files/text';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { encodeFill, filledTriangles } from '@shared/paint/fill/fill';
import { framed } from '@shared/paint/mesh-frame';
import type { FillRegion } from '@shared/paint/paint';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { projectOf } from '../../fixtures/layers';
import { paintLayer, pass, texelsOn } from '../../fixtures/paint';

interface Strip {
  /** The quads before which the UVs are cut. */
  cuts: number[];
  flipped?: boolean;
  /** Rows of quads. */
  rows?: number;
}

/** Six quads in a row along X. The last two are an object of their own. */
async function strip({ cuts, flipped, rows = 1 }: Strip) {
  const context = testContext();
  const lines: string[] = [];
  for (let quad = 0; quad < 6; quad++) {
    lines.push(`o ${quad < 4 ? 'long' : 'short'}`);
    const shift = 0.04 * cuts.filter((cut) => cut <= quad).length;
    for (let row = 0; row < rows; row++) {
      for (const [x, y] of [
        [quad, row],
        [quad + 1, row],
        [quad + 1, row + 1],
        [quad, row + 1],
      ]) {
        lines.push(`v ${x} ${y / rows} 0`, `vt ${(x / 8 + shift).toFixed(3)} ${y / rows}`);
      }
      const faces = flipped
        ? [
            [-4, -3, -1],
            [-3, -2, -1],
          ]
        : [
            [-4, -3, -2],
            [-4, -2, -1],
          ];
      lines.push(...faces.map((face) => `f ${face.map((corner) => `${corner}/${corner}`).join(' ')}`));
    }
  }
  const source = { kind: 'file' as const, file: join(context.scratch, 'strip.obj') };
  await context.files.write(source.file, encodeText(lines.join('\n')));
  return { context, source, surface: framed(await loadMesh(context, source)) };
}

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);

it.each<[FillRegion, number[]]>([
  ['triangle', [5]],
  ['island', range(2, 6)],
  ['object', range(0, 8)],
])('fills by %s, and nothing else', async (region, expected) => {
  const { context, source, surface } = await strip({ cuts: [1, 3] });
  const paint = [pass([encodeFill(surface, region, [5])], { opacity: 0.5 }, { fill: region })];
  const { metallic } = await evaluateMaterial(
    context,
    materialOnMesh({ ...projectOf([paintLayer(paint)]), mesh: source }, 'm'),
    { size: 64 },
  );
  const texels = texelsOn(surface.mesh, metallic!);
  expect(texels.map(({ texel }) => metallic!.data[texel])).toEqual(
    texels.map(({ triangle }) => (expected.includes(triangle) ? 0.5 : 0)),
  );
});

it('keeps a filled island when the UVs are cut elsewhere and the quads are split the other way', async () => {
  const stroke = encodeFill((await strip({ cuts: [1, 3] })).surface, 'island', [5]);
  const { context, surface } = await strip({ cuts: [2], flipped: true });
  expect([...(await filledTriangles(context, surface, 'island', stroke))]).toEqual(range(2, 6));
});

it('fills the present island where the mesh no longer has the edges of the old one', async () => {
  const stroke = encodeFill((await strip({ cuts: [1, 3] })).surface, 'island', [5]);
  const { context, surface } = await strip({ cuts: [2, 3], rows: 2 });
  expect([...(await filledTriangles(context, surface, 'island', stroke))]).toEqual(range(8, 12));
});

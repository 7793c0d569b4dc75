import { expect, it } from 'vitest';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial } from '../../fixtures/export';
import { constant, fill, imageOf, imageSource } from '../../fixtures/layers';

const OBJ = { preset: 'obj' };

it('names one normal map with the bump in it for both readers, and keeps the height and the plain normals', async () => {
  const context = testContext();
  // It rises by 1 across v, and so faces (0, -0.7071, 0.7071).
  const ramp = imageOf({ width: 16, height: 16 }, 1, 16, (_, y) => [Math.round((65535 * (15.5 - y)) / 16)]);
  const layer = fill({ bump: { source: await imageSource(context, ramp) }, normal: constant([0.5, 0.5, 1]) });
  const { names, text, pixels } = await exported(
    context,
    oneMaterial([layer], { shading: { bumpHeight: 1 } }),
    OBJ,
  );
  expect(names).toEqual([
    'm_bump.png',
    'm_bumped-normal.png',
    'm_diffuse.png',
    'm_normal-linear.exr',
    'm_normal.png',
    'p.mtl',
    'p.obj',
  ]);
  expect(text('p.mtl')).toContain(
    'bump m_bumped-normal.png\nmap_Bump -bm 1 m_normal-linear.exr\nnorm m_bumped-normal.png\n',
  );
  expect((await pixels('m_bumped-normal.png')).at(8, 8)).toEqual([128, 37, 218]);
  expect((await pixels('m_normal.png')).at(8, 8)).toEqual([128, 128, 255]);
});

it.for([
  ['blend', 102],
  ['cutout', 0],
] as const)('puts opacity into both green and alpha: %s', async ([alphaMode, value]) => {
  const project = oneMaterial([fill({ alpha: constant(0.4) })], { shading: { alphaMode } });
  const { text, pixels } = await exported(testContext(), project, OBJ);
  expect(text('p.mtl')).toContain('map_d m_opacity.png');
  expect((await pixels('m_opacity.png')).at(0, 0)).toEqual([value, value, value, value]);
});

it('gives a metal next to no diffuse light and a highlight of its own color, and says what a reader lacks', async () => {
  const context = testContext();
  const gold = fill({ diffuse: constant([1, 0.5, 0]), metallic: constant(1), occlusion: constant(0.5) });
  const project = oneMaterial([gold], { shading: { model: 'microfacet' }, sampling: { wrapU: 'clamp' } });
  const mtl = (await exported(context, project, OBJ)).text('p.mtl');
  // 5% in sRGB.
  expect(mtl).toMatch(/^Kd 0\.2478[^]*^Ks 1 0\.5 0\nks 1 0\.735357 0$[^]*^Pm 1$/m);
  expect(mtl).not.toContain('-clamp');
  expect(context.warnings.map(({ message }) => message).join('\n')).toMatch(
    /cannot express these wrap modes[^]*ignore occlusion; three\.js has no true metal/,
  );
});

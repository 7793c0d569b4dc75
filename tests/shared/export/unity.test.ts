import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import type { MaterialInput } from '@shared/layers/stack/material';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, oneMaterial } from '../../fixtures/export';
import { constant, fill } from '../../fixtures/layers';

const URP = { preset: 'unity-urp' };
const USER_GUID = '0123456789abcdef0123456789abcdef';

const leaf = (sampling: MaterialInput['sampling'] = {}) =>
  oneMaterial([fill({ alpha: constant(0.6), normal: constant([0.5, 0.6, 1]), glow: constant([4, 2, 0]) })], {
    sampling,
    shading: { model: 'microfacet', alphaMode: 'cutout', alphaCutoff: 0.3, twoSided: true },
  });

const guidIn = (meta: string) => /^guid: (\w+)/m.exec(meta)![1];
const textureOf = (mat: string, key: string) => new RegExp(`- ${key}:\\n.*guid: (\\w+)`).exec(mat)?.[1];

it.for([
  {
    preset: 'unity-urp',
    maps: { _BaseMap: 'diffuse', _BumpMap: 'normal', _MetallicGlossMap: 'mask', _EmissionMap: 'glow' },
    lines: [
      '_AlphaClip: 1',
      '_Cutoff: 0.3',
      '_Cull: 0',
      '_Smoothness: 1',
      '_EmissionColor: {r: 4,',
      '_EMISSION',
      '_METALLICSPECGLOSSMAP',
    ],
  },
  {
    preset: 'unity-hdrp',
    maps: { _BaseColorMap: 'diffuse', _NormalMap: 'normal', _MaskMap: 'mask', _EmissiveColorMap: 'glow' },
    lines: [
      '_AlphaCutoffEnable: 1',
      '_AlphaCutoff: 0.3',
      '_DoubleSidedEnable: 1',
      '_CullMode: 0',
      '_EmissiveColor: {r: 4,',
      '_MASKMAP',
    ],
  },
])('$preset carries its maps, the cut-out, both sides and the glow', async ({ preset, maps, lines }) => {
  const context = testContext();
  const { text, pixels } = await exported(context, leaf(), { preset });
  const mat = text('m.mat');
  for (const [key, map] of Object.entries(maps))
    expect(textureOf(mat, key)).toBe(guidIn(text(`m_${map}.png.meta`)));
  for (const line of [...lines, '_ALPHATEST_ON', '_NORMALMAP']) expect(mat).toContain(`- ${line}`);
  expect((await pixels('m_glow.png')).at(0, 0)).toEqual([255, 188, 0]);
  const flags = (map: string) =>
    text(`m_${map}.png.meta`)
      .match(/(?<=(sRGBTexture|textureType): )\d/g)!
      .join('');
  expect(['diffuse', 'glow', 'mask', 'normal'].map(flags)).toEqual(['10', '10', '00', '01']);
  expect(context.warnings).toEqual([]);
});

it('gives the same GUIDs each time, and others in another folder of one Unity project', async () => {
  const guidsIn = async (folder: string) => {
    const { names, text } = await exported(testContext(), leaf(), URP, join(temporaryFolder(), folder));
    return names.filter((name) => name.endsWith('.meta')).map((name) => guidIn(text(name)));
  };
  expect(await guidsIn('a')).toEqual(await guidsIn('b'));
  const first = await guidsIn('Assets/Leaf');
  expect(await guidsIn('elsewhere/Assets/Leaf')).toEqual(first);
  expect(new Set([...first, ...(await guidsIn('Assets/Copy'))]).size).toBe(10);
});

describe('in a folder that Unity has been in', () => {
  async function again(changes: Record<string, (text: string) => string>, project = leaf()) {
    const context = testContext();
    const { folder } = await exported(context, leaf(), URP);
    const changed = Object.entries(changes).map(([name, change]) => {
      writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));
      return readFileSync(join(folder, name), 'utf8');
    });
    return { ...(await exported(context, project, URP, folder)), changed, warnings: context.warnings };
  }
  const withGuid = (text: string) => text.replace(/^guid: \w+/m, `guid: ${USER_GUID}`);

  it.for([
    ['as it is', (text: string) => text],
    ['with a byte-order mark and CRLF', (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ] as const)("a .meta keeps its GUID and the user's settings, %s", async ([, saved]) => {
    const edit = (text: string) =>
      saved(withGuid(text).replaceAll('16384', '512').replace('aniso: 8', 'aniso: 2'));
    const { text, changed, warnings } = await again({ 'm_normal.png.meta': edit, 'm.mat.meta': edit });
    expect([text('m_normal.png.meta'), text('m.mat.meta')]).toEqual(changed);
    expect(textureOf(text('m.mat'), '_BumpMap')).toBe(USER_GUID);
    expect(warnings).toEqual([]);
  });

  it('a setting follows the material, unless the user has changed it', async () => {
    const edit = (text: string) => text.replace('wrapU: 0', 'wrapU: 2');
    const { text } = await again({ 'm_mask.png.meta': edit }, leaf({ wrapU: 'clamp', wrapV: 'clamp' }));
    expect(text('m_mask.png.meta')).toContain('wrapU: 2\n    wrapV: 1\n');
  });

  it("a .meta with Unity's defaults stays, and its faults are named", async () => {
    const defaults = (text: string) =>
      text
        .replace(/userData: .*/, 'userData: ')
        .replace('sRGBTexture: 0', 'sRGBTexture: 1')
        .replace('textureType: 1', 'textureType: 0');
    const { text, changed, warnings } = await again({
      'm_normal.png.meta': defaults,
      'm_mask.png.meta': defaults,
    });
    expect([text('m_normal.png.meta'), text('m_mask.png.meta')]).toEqual(changed);
    expect(warnings.map(({ message }) => /; (.*) in the/.exec(message)![1])).toEqual([
      'set its Texture Type to Normal map',
      'turn its sRGB off',
    ]);
  });

  it('a material that was built by hand is kept', async () => {
    const { text, warnings } = await again({ 'm.mat': () => 'Material:\n  m_Name: mine\n' });
    expect([text('m.mat'), warnings[0].code]).toEqual(['Material:\n  m_Name: mine\n', 'file-kept']);
  });

  it('a .meta with a merge conflict is an error', async () => {
    const conflict = (text: string) => `<<<<<<< ours\n${text}=======\n${withGuid(text)}>>>>>>> theirs\n`;
    await expect(again({ 'm_mask.png.meta': conflict })).rejects.toThrow(
      /m_mask\.png\.meta: it does not hold one GUID/,
    );
  });
});

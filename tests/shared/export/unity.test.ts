import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { describe, expect, it } from 'vitest';
import type { MaterialInput } from '@shared/layers/stack/material';
import { VeneerError } from '@shared/problems/problem';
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
  expect(context.warnings).toMatchObject([{ code: 'glow-scaled' }]);
});

it.for(['unity-urp', 'unreal'])(
  '%s names the strength of a glow only if it divides by one',
  async (preset) => {
    const glowing = async (color: number[]) => {
      const context = testContext();
      const project = oneMaterial([fill({ glow: constant(color) })], { shading: { model: 'microfacet' } });
      const { pixels } = await exported(context, project, { preset });
      return [(await pixels('m_glow.png')).at(0, 0), ...context.warnings.map(({ message }) => message)];
    };
    expect(await glowing([0.5, 0, 0])).toEqual([[188, 0, 0]]);
    expect(await glowing([3, 0, 0])).toEqual([[255, 0, 0], expect.stringContaining('a glow strength of 3.')]);
  },
);

it('gives the same GUIDs each time, and others in another folder of one Unity project', async () => {
  const guidsIn = async (folder: string) => {
    const { names, text } = await exported(testContext(), leaf(), URP, resolve(temporaryFolder(), folder));
    return names.filter((name) => name.endsWith('.meta')).map((name) => guidIn(text(name)));
  };
  expect(await guidsIn('a')).toEqual(await guidsIn('b'));
  const first = await guidsIn('Assets/Leaf');
  expect(await guidsIn('elsewhere/Assets/Leaf')).toEqual(first);
  expect(new Set([...first, ...(await guidsIn('Assets/Copy'))]).size).toBe(10);

  const game = join(temporaryFolder(), 'Assets/Game');
  mkdirSync(join(game, 'ProjectSettings'), { recursive: true });
  expect(await guidsIn(join(game, 'assets/leaf'))).toEqual(first);
  expect(await guidsIn(join(game, 'Assets/Pack/Assets/Leaf'))).not.toEqual(first);
});

describe('in a folder that Unity has been in', () => {
  async function again(changes: Record<string, (text: string) => string>, project = leaf()) {
    const context = testContext();
    const { folder } = await exported(context, leaf(), URP);
    const changed = Object.entries(changes).map(([name, change]) => {
      writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));
      return readFileSync(join(folder, name), 'utf8');
    });
    const result = await exported(context, project, URP, folder);
    return { ...result, changed, warnings: context.warnings.filter(({ code }) => code !== 'glow-scaled') };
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

  it("the user's edits of a .mat last until the material changes, and their loss is named", async () => {
    const tint = { 'm.mat': (text: string) => text.replace('_BaseColor: {r: 1', '_BaseColor: {r: 0.25') };
    const same = await again(tint);
    expect([same.text('m.mat'), same.warnings]).toEqual([expect.stringContaining('{r: 0.25'), []]);

    const plain = oneMaterial([], { shading: { model: 'microfacet' } });
    const changed = await again(tint, plain);
    expect(changed.text('m.mat')).not.toMatch(/\{r: 0\.25|_EMISSION|_BumpMap/);
    expect(changed.warnings).toMatchObject([{ code: 'edits-replaced' }]);
    expect((await again({ 'm.mat': (text) => text.replaceAll('\n', '\r\n') }, plain)).warnings).toEqual([]);
  });

  it.for(['unity-urp', 'unreal'])('%s needs only the files that change to be checked out', async (preset) => {
    const context = testContext();
    const { folder, names } = await exported(context, leaf(), { preset });
    async function write(path: string, bytes: Uint8Array) {
      if (!path.endsWith('.png')) throw new VeneerError('no-permission', `Cannot write ${path}.`);
      await context.files.write(path, bytes);
    }
    const locked = { ...context, files: { ...context.files, write } };
    expect((await exported(locked, leaf(), { preset }, folder)).names).toEqual(names);
    await expect(exported(locked, leaf({ wrapU: 'clamp' }), { preset }, folder)).rejects.toThrow(
      /Cannot write/,
    );
  });

  it('a .meta with a merge conflict is an error', async () => {
    const conflict = (text: string) => `<<<<<<< ours\n${text}=======\n${withGuid(text)}>>>>>>> theirs\n`;
    await expect(again({ 'm_mask.png.meta': conflict })).rejects.toThrow(
      /m_mask\.png\.meta: it does not hold one GUID/,
    );
  });
});

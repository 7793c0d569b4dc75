// Unity does not run here. PyYAML reads its files, as a check of their syntax.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { testContext } from '../fixtures/context';
import { exported, oneMaterial } from '../fixtures/export';
import { constant, fill } from '../fixtures/layers';

/** Unity declares its tag once, where YAML wants that before each document. Debian's Python has the module. */
function documentsOf(text: string) {
  const program =
    'import json, sys, yaml; print(json.dumps(list(yaml.load_all(sys.stdin.buffer, yaml.BaseLoader))))';
  const input = text.replace(/^--- !u!.*/gm, '---');
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', program], { input, encoding: 'utf8' }));
}

it.for(['unity-urp', 'unity-hdrp'])('%s writes YAML in which any name stays text', async (preset) => {
  const name = "- é #1 {a}, 'b' & [c]";
  const { text } = await exported(
    testContext(),
    oneMaterial([fill({ glow: constant([2, 1, 0]) })], { name }),
    { preset },
  );
  const [{ Material }, { MonoBehaviour }] = documentsOf(text(`${name}.mat`));
  const [{ guid, TextureImporter }] = documentsOf(text(`${name}_mask.png.meta`));
  expect([Material.m_Name, MonoBehaviour.m_Script.fileID]).toEqual([name, '11500000']);
  expect(Material.m_SavedProperties.m_TexEnvs.flatMap(Object.values)).toContainEqual({
    m_Texture: { fileID: '2800000', guid, type: '3' },
    m_Scale: { x: '1', y: '1' },
    m_Offset: { x: '0', y: '0' },
  });
  expect(TextureImporter).toMatchObject({
    mipmaps: { sRGBTexture: '0' },
    textureSettings: { filterMode: '2' },
  });
});

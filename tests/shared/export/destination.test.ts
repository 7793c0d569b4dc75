import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { WebIO } from '@gltf-transform/core';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { createProject } from '@shared/project/project';
import { presetSchema } from '@shared/project/settings/export-preset';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, oneMaterial, waves, writeQuad } from '../../fixtures/export';
import { constant, fill } from '../../fixtures/layers';

const RED = fill({ diffuse: constant([1, 0, 0]) });

describe('an export never overwrites its input', () => {
  async function projectReading(file: string) {
    const context = testContext();
    renameSync((await waves(context, 'color')).source.file, file);
    return oneMaterial([fill({ diffuse: { source: { kind: 'image', file } }, roughness: constant(1) })]);
  }
  const refusal = { code: 'overwrites-input' };

  it.for(['m_diffuse.png', 'M_Diffuse.PNG', 'm_roughness.png'])(
    'named %s, and writes nothing else',
    async (name) => {
      const folder = temporaryFolder();
      const project = await projectReading(join(folder, name));
      await expect(exported(testContext(), project, {}, folder)).rejects.toMatchObject(refusal);
      expect(readdirSync(folder)).toEqual([name]);
    },
  );

  it('through a link to its folder or to the file', async () => {
    const [folder, other] = [temporaryFolder(), temporaryFolder()];
    const project = await projectReading(join(folder, 'm_diffuse.png'));
    symlinkSync(folder, join(other, 'link'));
    await expect(exported(testContext(), project, {}, join(other, 'link'))).rejects.toMatchObject(refusal);
    symlinkSync(join(folder, 'm_diffuse.png'), join(other, 'm_roughness.png'));
    await expect(exported(testContext(), project, {}, other)).rejects.toMatchObject(refusal);
  });

  it('that only the mesh names', async () => {
    const folder = temporaryFolder();
    writeQuad(join(folder, 'p.obj'), { material: 'Kd 1 1 1' });
    renameSync(join(folder, 'p.obj'), join(folder, 'quad.obj'));
    const project = oneMaterial([RED], {}, { mesh: { kind: 'file', file: join(folder, 'quad.obj') } });
    await expect(exported(testContext(), project, { preset: 'obj' }, folder)).rejects.toThrow(
      /p\.mtl: it is one of the inputs/,
    );
  });
});

describe('nothing is written outside the folder', () => {
  it.for(['../{map}', '/tmp/{map}', 'a/../../{map}', 'C:/{map}', '..\\{map}', '{map}\n', '{other}'])(
    'by the pattern %j',
    (pattern) => {
      expect(
        presetSchema.safeParse({ name: 'x', pattern, maps: [{ name: 'a', channels: ['1'] }] }).success,
      ).toBe(false);
    },
  );

  it('through a link in it', async () => {
    const [folder, outside] = [temporaryFolder(), temporaryFolder()];
    symlinkSync(outside, join(folder, 'm'));
    const presets = [
      { name: 'x', pattern: '{material}/{map}', maps: [{ name: 'a', channels: ['diffuse'] }] },
    ];
    await expect(
      exported(testContext(), oneMaterial([RED]), { preset: 'x', presets }, folder),
    ).rejects.toMatchObject({ code: 'outside-folder' });
    writeFileSync(join(outside, 'kept'), 'kept');
    symlinkSync(join(outside, 'kept'), join(folder, 'm_diffuse.png'));
    await exported(testContext(), oneMaterial([RED]), {}, folder);
    expect([readdirSync(outside), readFileSync(join(outside, 'kept'), 'utf8')]).toEqual([['kept'], 'kept']);
  });
});

describe('names stay harmless', () => {
  const NAMES = [
    '../x',
    'CON',
    'con',
    '<b>',
    '-bm 2 #"\nmap_Kd /etc/passwd\n[sub_resource type="GDScript"]\\',
    '',
  ];
  const project = createProject({
    mesh: { kind: 'primitive', name: 'plane' },
    materials: NAMES.map((name, index) => ({
      id: `${index}`,
      name,
      slot: index === 4 ? 'material' : name,
      width: 4,
      height: 4,
      layers: [RED],
    })),
  });

  it('in file names', async () => {
    const folder = join(temporaryFolder(), 'a/b');
    mkdirSync(folder, { recursive: true });
    const { names } = await exported(testContext(), project, { preset: 'godot' }, folder);
    expect(readdirSync(join(folder, '..'))).toEqual(['b']);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(3 * NAMES.length);
    expect(names.filter((name) => /[<>:"\\\n]|^con\.|^\./i.test(name))).toEqual([]);
  });

  it('in a .tres', async () => {
    const { names, text, folder } = await exported(testContext(), project, { preset: 'godot' });
    for (const lines of names
      .filter((name) => name.endsWith('.tres'))
      .map((name) => text(name).split('\n'))) {
      expect(lines.filter((line) => line.startsWith('[')).map((line) => /\w+/.exec(line)![0])).toEqual([
        'gd_resource',
        'ext_resource',
        'ext_resource',
        'resource',
      ]);
      expect(lines.find((line) => line.startsWith('resource_name'))).toMatch(
        /^resource_name = "([^"\\]|\\["\\])*"$/,
      );
      expect(existsSync(join(folder, /path="(.*?)"/.exec(lines[2])![1]))).toBe(true);
    }
  });

  it('in an MTL', async () => {
    const context = testContext();
    const { text, folder } = await exported(context, project, { preset: 'obj' });
    expect(text('p.mtl').match(/^map_Kd [^\s#-]\S*$/gm)).toHaveLength(NAMES.length);
    expect(text('p.mtl').match(/^map_/gm)).toHaveLength(NAMES.length);
    expect((await importFiles(context, [join(folder, 'p.obj')])).problems).toEqual([]);
  });

  it("in a GLB's JSON", async () => {
    const { bytes } = await exported(testContext(), project, { preset: 'gltf' });
    const materials = (await new WebIO().readBinary(new Uint8Array(bytes('p.glb'))))
      .getRoot()
      .listMaterials();
    expect(materials.map((material) => material.getName())).toEqual(NAMES);
  });
});

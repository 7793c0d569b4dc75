import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { importInto } from '@shared/import/import-into';
import { VeneerError } from '@shared/problems/problem';
import { projectSchema } from '@shared/project/project';
import { pathsOf } from '@shared/project/project-paths';
import { diskFiles } from '../../../../electron/files/disk-files';
import { grantedFiles } from '../../../../electron/files/granted-files';
import { createGrants } from '../../../../electron/files/grants';
import { pngOf } from '../../../fixtures/baking';
import { temporaryFolder, testContext } from '../../../fixtures/context';
import { seeded } from '../../../fixtures/images';
import { constant, fill, projectOf } from '../../../fixtures/layers';
import { mtlx, mx, surface, writeMtlx } from '../../../fixtures/materialx';
import { TWO_TILES, writeFlat, writeQuads } from '../../../fixtures/udim';
import { zipOf } from '../../../fixtures/zip';

const material = (name: string, more = {}) =>
  mx('surfacematerial', name, 'material', { surfaceshader: '@shader', ...more });

const DOWNLOAD = [
  ...['Color:color3', 'NormalGL:vector3', 'Displacement:float'].map((each) => {
    const [map, type] = each.split(':');
    return mx('tiledimage', map, type, { file: `Rock01_1K_${map}.png` });
  }),
  mx('normal', 'N', 'vector3'),
  mx('normalmap', 'normals', 'vector3', { in: '@NormalGL', normal: '@N' }),
  mx('displacement', 'height', 'displacementshader', { displacement: '@Displacement', scale: 0.01 }),
  surface(
    {
      base_color: '@Color',
      geometry_normal: '@normals',
      geometry_coat_normal: '@N',
      specular_roughness: 0.7,
    },
    'open_pbr_surface',
  ),
  material('Rock01_1K_PBR', { displacementshader: '@height' }),
];

describe('a download', () => {
  async function archiveWith(document: string) {
    const maps = {
      Color: [9, 99, 9],
      NormalGL: [128, 128, 255],
      NormalDX: [128, 128, 255],
      Displacement: [70],
      AmbientOcclusion: [200],
    };
    const files = await Promise.all(
      Object.entries(maps).map(async ([map, color]) => [
        `Rock01_1K_${map}.png`,
        await pngOf(4, 4, () => color),
      ]),
    );
    const path = join(temporaryFolder(), 'Rock01_1K.zip');
    writeFileSync(path, zipOf({ ...Object.fromEntries(files), 'Rock01_1K.mtlx': document }));
    return path;
  }

  it('opens by its MaterialX as one plain layer, with the occlusion that lies beside it', async () => {
    const { project, problems, assignments } = await importFiles(testContext(), [
      await archiveWith(mtlx(DOWNLOAD)),
    ]);
    expect(problems).toEqual([]);
    expect(assignments.map(({ role }) => role).sort()).toEqual([
      'diffuse',
      'height',
      'normal',
      'occlusion',
      'unused',
    ]);
    expect(project.materials).toMatchObject([
      {
        name: 'Rock01',
        shading: { model: 'microfacet', relief: 'displacement', bumpTilts: false },
        layers: [{ channels: { roughness: constant(0.7) } }],
      },
    ]);
  });

  it('falls back on the names of its images if that is damaged', async () => {
    const { project, problems } = await importFiles(testContext(), [await archiveWith('<materialx><a>')]);
    expect(problems[0].message).toMatch(/Rock01_1K.mtlx: it is not well-formed XML/);
    expect(pathsOf(project)).toHaveLength(4);
  });

  it('goes on top of the layers that a project has', async () => {
    const before = projectOf([fill({ diffuse: constant(1) })]);
    const { project } = await importInto(testContext(), before, [await archiveWith(mtlx(DOWNLOAD))], 'm');
    expect(project.materials[0].layers.map(({ name }) => name).slice(0, 2)).toEqual([
      'Fill',
      'Rock01_1K_PBR',
    ]);
    expect(projectSchema.parse(project)).toEqual(project);
  });
});

it("gives a mesh's materials theirs by name and by look", async () => {
  const folder = temporaryFolder();
  const mesh = writeQuads(
    folder,
    [
      { ...TWO_TILES[0], material: 'seat\no leg' },
      { ...TWO_TILES[0], material: 'other' },
    ].toReversed(),
  );
  const body = ['M_Seat', 'Steel'].flatMap((name, index) => [
    mx('gltf_pbr', `shader${index}`, 'surfaceshader', { metallic: index }),
    mx('surfacematerial', name, 'material', { surfaceshader: `@shader${index}` }),
  ]);
  const look = '<look name="l"><materialassign name="a" material="Steel" geom="/root/other"/></look>';
  const { project, problems } = await importFiles(testContext(), [mesh, writeMtlx(folder, [...body, look])]);
  expect(project.materials.map(({ name, layers }) => [name, layers[0].name])).toEqual([
    ['other', 'Steel'],
    ['seat', 'M_Seat'],
  ]);
  expect(problems.filter(({ code }) => code === 'unsure-material')).toEqual([]);
});

it("reaches its includes and images under the editor's grants", async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'parts'));
  for (const tile of [1001, 1002]) await writeFlat(join(folder, 'parts'), `R&D.${tile}.png`, [1, 2, 3]);
  writeMtlx(
    join(folder, 'parts'),
    mx('image', 'color', 'color3', { file: 'R&amp;D.&lt;UDIM&gt;.png' }),
    'color.mtlx',
  );
  const path = writeMtlx(folder, [
    '<xi:include href="parts\\Color.mtlx"/>',
    '<xi:include href="m.mtlx"/>',
    surface({ base_color: '@color' }),
  ]);
  const grants = createGrants();
  await grants.grant(path, 'read');
  const { project } = await importFiles(testContext({ files: grantedFiles(diskFiles, grants) }), [path]);
  expect(pathsOf(project).map((file) => basename(file))).toEqual(['R&D.1001.png', 'R&D.1002.png']);
});

describe('an untrusted file', () => {
  const open = (text: string | Buffer, folder = temporaryFolder()) => {
    writeFileSync(join(folder, 'm.mtlx'), text);
    return importFiles(testContext(), [join(folder, 'm.mtlx')]);
  };
  const chain = (count: number, category: string) =>
    Array.from({ length: count }, (_, at) =>
      mx(category, `n${at}`, 'float', { in: at + 1 < count ? `@n${at + 1}` : 0.5 }),
    );

  it.each<[string, string, RegExp]>([
    ['entities', `<!DOCTYPE materialx [<!ENTITY a "b">]><materialx name="&a;"/>`, /defines XML entities/],
    ['deep nesting', mtlx('<a>'.repeat(20_000) + '</a>'.repeat(20_000)), /nested/],
    [
      'a cycle',
      mtlx([mx('sin', 'n0', 'float', { in: '@n0' }), surface({ base: '@n0' })]),
      /"n0" depends on itself/,
    ],
    ['a long chain', mtlx([...chain(300, 'sin'), surface({ base: '@n0' })]), /more than 256 nodes/],
    [
      'a node that holds itself',
      mtlx([
        '<nodedef name="d" node="loop"/><nodegraph name="g" nodedef="d"><loop name="l" type="float"/><output name="out" nodename="l"/></nodegraph>',
        mx('loop', 'n', 'float'),
        surface({ base: '@n' }),
      ]),
      /cycle/,
    ],
    ['a lost connection', mtlx(surface({ base: '@gone' })), /connected to "gone"/],
    ['a decimal comma', mtlx(surface({ base: '0,5' })), /"0,5", which is no float/],
    ['an old version', mtlx([], 'version="1.36"'), /MaterialX 1.36/],
    ['no material', mtlx([]), /holds no material/],
    ['too many bytes', mtlx(' '.repeat(2 ** 23)), /limit of 8 MB/],
    [
      'too many includes',
      mtlx(Array.from({ length: 65 }, (_, at) => `<xi:include href="${at}.mtlx"/>`)),
      /limit of 64 files/,
    ],
  ])('is refused for %s', async (_, text, message) => {
    await expect(open(text)).rejects.toThrow(message);
  });

  it('includes neither a URL nor another kind of file, and says so', async () => {
    const folder = temporaryFolder();
    writeMtlx(folder, material('hidden'), 'notes.txt');
    const includes = ['https://example.invalid/a.mtlx', 'notes.txt'].map(
      (href) => `<xi:include href="${href}"/>`,
    );
    const { project, problems } = await open(mtlx([...includes, surface({})]), folder);
    expect([project.materials[0].name, ...problems.map(({ code }) => code)]).toEqual([
      'shader',
      'missing-include',
      'missing-include',
    ]);
  });

  it('reads the same in UTF-16, with a byte-order mark, and after a blank line', async () => {
    const text = mtlx([surface({ base: 0.25 }), '<!-- a -- b -->', material('Ziegel_ä')]);
    const { project } = await open(text);
    for (const variant of [
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      `\ufeff${text}`,
      `\r\n${text.replaceAll('\n', '\r\n')}`,
      Buffer.from(text, 'latin1'),
    ])
      expect((await open(variant)).project).toEqual(project);
  });

  it('gives a valid project or a clear error, however it is damaged', async () => {
    const [folder, random] = [temporaryFolder(), seeded(21)];
    const nodes = [
      mx('fractal3d', 'noise', 'float', { 'octaves:integer': 3 }),
      mx('mix', 'Color', 'color3', { bg: [0.1, 0.2, 0.3], fg: 1, mix: '@noise' }),
    ];
    const words = readFileSync(writeMtlx(folder, [...nodes, ...DOWNLOAD]), 'utf8').split(/(?<=")|(?=")/);
    const odd = [
      '',
      '1e999',
      '-1',
      '1e30',
      'constructor',
      '__proto__',
      '0, 0',
      'shader',
      'Color',
      'color4',
      '<',
      '&#0;',
      'material',
    ];
    const pick = <T>(list: T[]) => list[Math.floor(random() * list.length)];
    let opened = 0;
    for (let round = 0; round < 150; round++) {
      const damaged = words.map((word) =>
        word !== '"' && !word.includes('=') && random() < 0.04 ? pick(odd) : word,
      );
      const outcome = await open(damaged.join(''), folder).catch((error: unknown) => error as VeneerError);
      if (outcome instanceof Error) {
        expect(outcome, damaged.join('')).toBeInstanceOf(VeneerError);
        expect(outcome.cause ?? outcome, damaged.join('')).toBeInstanceOf(VeneerError);
      } else if (++opened) projectSchema.parse(outcome.project);
    }
    expect(opened).toBeGreaterThan(15);
  });
});

import { basename, join } from 'pathe';
import { expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { testContext } from '../../../fixtures/context';
import { exported } from '../../../fixtures/export';
import { solidPng } from '../../../fixtures/gltf-scenes';
import { modelOf, QUAD_FACE, QUAD_VERTICES, writeFiles } from '../../../fixtures/meshes';

/** Each word with its bytes. In Shift-JIS one of them is a backslash and the last is 0xa0; the GBK is valid UTF-8. */
const WORDS = [
  ['shift_jis', '木目表あ', '96d896da955c82a0'],
  ['gbk', '木目', 'c4bec4bf'],
  ['big5', '木紋', 'a4ecafbe'],
  ['euc_kr', '나무', 'b3aab9ab'],
  ['cp1251', 'дерево', 'e4e5f0e5e2ee'],
  ['cp1250', 'dřevo', '64f865766f'],
  ['cp1253', 'ξύλο', 'eefdebef'],
  ['cp1254', 'ahşap', '6168fe6170'],
  ['cp874', 'ไม้', 'e4c1e9'],
  ['cp866', 'камень', 'aaa0aca5adec'],
  // It begins and ends with byte 0xa0, which is a space in Windows-1252.
  ['cp866', 'арматура', 'a0e0aca0e2e3e0a0'],
  ['cp1252', 'chêne', '6368ea6e65'],
];

const withWord = (text: string, hex: string) =>
  Buffer.from(text.replaceAll('@', Buffer.from(hex, 'hex').toString('latin1')), 'latin1');
const OBJ = `mtllib @.mtl\no 1@1\nusemtl @\n${QUAD_VERTICES}${QUAD_FACE}`;
const MTL = 'newmtl @\nmap_Kd maps\\@.png\n';

it.for(WORDS)('an OBJ in %s finds its MTL and texture, and reads its names', async ([, word, hex]) => {
  const context = testContext();
  const folder = writeFiles({
    'a.obj': withWord(OBJ, hex),
    [`${word}.mtl`]: withWord(MTL, hex),
    [`maps/${word}.png`]: await solidPng(9, 9, 9),
  });
  const { project, assignments, problems } = await importFiles(context, [join(folder, 'a.obj')]);
  expect([problems, assignments.map(({ file }) => basename(file)), project.materials[0].name]).toEqual([
    [],
    [`${word}.png`],
    word,
  ]);
  expect((await exported(context, project, { preset: 'obj' })).text('p.obj')).toContain(`\no 1${word}1\n`);
});

it('matches an OBJ in UTF-8 with an MTL in Shift-JIS', async () => {
  const { materials, problems } = await modelOf({
    'a.obj': OBJ.replaceAll('@', '木目'),
    '木目.mtl': withWord(MTL, '96d896da'),
    '木目.png': '',
  });
  expect([problems, materials[0].label, materials[0].maps.length]).toEqual([[], '木目', 1]);
});

it('keeps the slot names that projects of format 1 hold, and still reports a file that is in no code page', async () => {
  const { mesh, problems } = await modelOf({
    'a.obj': withWord(OBJ, '96d896da'),
    '木目.mtl': withWord(MTL, '96d896da'),
  });
  expect([mesh.slots, problems.map(({ code }) => code)]).toEqual([['–Ø–Ú'], ['missing-file']]);
});

import { readdirSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { basename, join } from 'pathe';
import { expect, it } from 'vitest';
import { findProblems } from '@shared/diagnostics/find-problems';
import { inspect } from '@shared/diagnostics/inspect';
import { importFiles } from '@shared/import/import-files';
import { LIMITS } from '@shared/problems/limits';
import { VeneerError } from '@shared/problems/problem';
import { openProject, saveProject } from '@shared/project/project-file';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { pngFile } from '../../fixtures/image-files';
import { QUAD_FACE, QUAD_VERTICES, writeFiles } from '../../fixtures/meshes';
import { zipOf } from '../../fixtures/zip';

const fileOf = (bytes: Uint8Array) => join(writeFiles({ 'Download.ZIP': bytes }), 'Download.ZIP');
const GRAY = pngFile(1, 1, [8, 0], [0, 99]);
const CHAIR = {
  'Chair/chair.obj': `mtllib chair.mtl\n${QUAD_VERTICES}usemtl wood\n${QUAD_FACE}`,
  'Chair/chair.mtl': 'newmtl wood\nmap_Kd textures/木目_color.png',
  'Chair/textures/木目_color.png': GRAY,
  'Chair/textures/木目_roughness.png': GRAY,
  'Chair/textures/木目_cavity.png': GRAY,
  'Chair/readme.txt': 'text',
  '__MACOSX/Chair/._chair.obj': 'junk',
};

it('reports an archive as it does its folder', async () => {
  const [zip, folder] = [fileOf(zipOf(CHAIR)), join(writeFiles(CHAIR), 'Chair')];
  const [ofZip, ofFolder] = await Promise.all(
    [zip, folder].map(async (path) =>
      JSON.stringify(await inspect(testContext(), path)).replaceAll(path, ''),
    ),
  );
  expect(ofZip).toBe(ofFolder);
  expect(ofZip).toContain('"roughness":"/textures/木目_roughness.png"');
});

it('names an inner archive that may hold the mesh', async () => {
  const zip = fileOf(
    zipOf({ 'source/chair.zip': Buffer.from(zipOf(CHAIR)), 'textures/wood_color.png': GRAY }),
  );
  expect((await importFiles(testContext(), [zip])).problems).toMatchObject([
    { code: 'unused-files', message: expect.stringContaining('unpack chair.zip') },
  ]);
});

it('saves a project that no longer needs the archive', async () => {
  const [context, path] = [testContext(), join(temporaryFolder(), 'a.veneer')];
  const { project } = await importFiles(context, [fileOf(zipOf(CHAIR))]);
  await saveProject(context.files, project, path, context);
  rmSync(context.scratch, { recursive: true });
  expect(await findProblems(testContext(), await openProject(context.files, path))).toEqual([]);
});

it('names a set of bare maps after the archive, and reads backslashes as folders', async () => {
  const { project } = await importFiles(testContext(), [
    fileOf(zipOf({ 'albedo.png': GRAY, 'maps\\roughness.png': GRAY })),
  ]);
  expect(project.materials).toMatchObject([
    { name: 'Download', layers: [{ channels: { diffuse: {}, roughness: {} } }] },
  ]);
});

it('writes nothing outside its own folder', async () => {
  const outer = temporaryFolder();
  const context = testContext({ scratch: join(outer, 'a/b/scratch') });
  const names = [
    '../../../x_color.png',
    '..\\..\\..\\x_ao.png',
    join(outer, 'x_height.png'),
    'C:/x_rough.png',
  ];
  await importFiles(context, [fileOf(zipOf(Object.fromEntries(names.map((name) => [name, GRAY]))))]);
  const written = readdirSync(outer, { recursive: true, encoding: 'utf8' })
    .map((path) => join(path))
    .filter((path) => path.endsWith('.png'));
  expect(written.map((path) => basename(path)).sort()).toEqual([
    'x_ao.png',
    'x_color.png',
    'x_height.png',
    'x_rough.png',
  ]);
  expect(written.filter((path) => !/^a\/b\/scratch\/Download-\w+\/Download\//.test(path))).toEqual([]);
});

it.for<[string, () => Uint8Array, RegExp]>([
  [
    'too many files',
    () =>
      zipOf(
        Object.fromEntries(Array.from({ length: LIMITS.archiveEntries + 1 }, (_, at) => [`${at}.txt`, ''])),
      ),
    /more than 10000 files/,
  ],
  [
    'too many bytes',
    () => zipOf({ 'a.png': GRAY, 'b.png': GRAY }, { claimedSize: 2 ** 30 + 1 }),
    /more than 2 GB/,
  ],
  [
    'more bytes than it states',
    () => zipOf({ 'a.png': new Uint8Array(2 ** 20) }, { claimedSize: 10 }),
    /damaged/,
  ],
  ['a password', () => zipOf({ 'a.png': GRAY }, { flags: 1 }), /password/],
  ['no asset', () => zipOf({ 'a.txt': 'text' }), /no mesh and no image/],
  ['its end cut off', () => zipOf(CHAIR).subarray(0, 300), /damaged/],
])('refuses an archive with %s', async ([, bytes, cause]) => {
  const context = testContext();
  await expect(importFiles(context, [fileOf(bytes())])).rejects.toThrow(
    new RegExp(`Download.ZIP: .*${cause.source}`),
  );
  expect(readdirSync(context.scratch)).toEqual([]);
});

it('opens a damaged archive, or names the cause', async () => {
  const whole = zipOf({ 'a_color.png': GRAY, 'a_ao.png': GRAY });
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await importFiles(testContext(), [
        fileOf(Buffer.from(whole).fill(byte, at, at + 1)),
      ]).catch((error: unknown) => error);
      expect(outcome instanceof Error ? outcome instanceof VeneerError : outcome).toBeTruthy();
    }),
    { numRuns: 40 },
  );
});

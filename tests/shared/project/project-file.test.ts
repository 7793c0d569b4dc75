import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { storeAsset } from '@shared/jobs/store-asset';
import { VeneerError } from '@shared/problems/problem';
import { parseProject } from '@shared/project/parse-project';
import { createProject } from '@shared/project/project';
import { openProject, saveProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { findMovedFiles } from '@shared/project/relink';
import { diskFiles } from '../../../electron/files/disk-files';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { projectWithImage } from '../../fixtures/project-with-image';

async function saved() {
  const folder = temporaryFolder();
  const [path, image] = [join(folder, 'job/p.veneer'), join(folder, 'job/maps/wood.png')];
  await diskFiles.write(image, Uint8Array.of(1));
  const project = projectWithImage(image, 'Grün €');
  await saveProject(diskFiles, project, path);
  return { folder, path, image, project, text: readFileSync(path, 'utf8') };
}

describe('saving', () => {
  it('writes relative paths, so that a moved folder opens', async () => {
    const { folder, text } = await saved();
    expect(text).toContain('"file": "maps/wood.png"');
    renameSync(join(folder, 'job'), join(folder, 'moved'));
    expect(pathsOf(await openProject(diskFiles, join(folder, 'moved/p.veneer')))).toEqual([
      join(folder, 'moved/maps/wood.png'),
    ]);
  });

  it('gives the same bytes after opening, whatever the order of the keys', async () => {
    const { path, text } = await saved();
    const reversed = Object.fromEntries(Object.entries(await openProject(diskFiles, path)).reverse());
    await saveProject(diskFiles, reversed as never, path);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  it('keeps what Veneer made beside the project, and takes it along to another name', async () => {
    const [context, folder] = [testContext(), temporaryFolder()];
    const project = projectWithImage(await storeAsset(context, '../bake.png', Uint8Array.of(7, 8)));
    await saveProject(diskFiles, project, join(folder, 'a.veneer'), context);
    await saveProject(
      diskFiles,
      await openProject(diskFiles, join(folder, 'a.veneer')),
      join(folder, 'sub/b.veneer'),
    );
    const [asset] = pathsOf(await openProject(diskFiles, join(folder, 'sub/b.veneer')));
    expect(asset.startsWith(join(folder, 'sub/b.assets/'))).toBe(true);
    expect([...readFileSync(asset)]).toEqual([7, 8]);
  });

  it('leaves the old file where the project would not open again', async () => {
    const { path, project, text } = await saved();
    project.materials[0].width = NaN;
    await expect(saveProject(diskFiles, project, path)).rejects.toThrow(/materials\.0\.width is not valid/);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});

describe('opening', () => {
  it.each<[string, (text: string) => Uint8Array | string]>([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['backslashes and another letter case', (text) => text.replace('maps/wood.png', 'Maps\\\\WOOD.png')],
  ])('reads a project with %s', async (_, rewrite) => {
    const { path, project, text } = await saved();
    writeFileSync(path, rewrite(text));
    expect(await openProject(diskFiles, path)).toEqual(project);
  });

  it.each([
    ['{\n  "version": 1\n  "mesh": {}\n}', /line 3, column 3: it is not valid JSON \(comma expected\)/],
    [
      '{\n"version": 1,\n"mesh": {"kind": "primitive", "name": "teapot"}}',
      /line 3, column 39, at mesh\.name/,
    ],
    ['{\n<<<<<<< HEAD\n}', /line 2, column 1: it holds a merge conflict/],
    ['', /it is empty/],
    ['['.repeat(100_000), /nests past the limit/],
    ['{"version": 99}', /a newer Veneer saved it in format 99/],
  ])('names the place of mistake %#, and leaves the file', async (text, message) => {
    const path = join(temporaryFolder(), 'p.veneer');
    writeFileSync(path, text);
    const error = await openProject(diskFiles, path).catch((each) => each);
    expect(error.message).toMatch(message);
    expect(error.message).toContain(path);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  it.each([
    ['Windows-1251', '\xca\xe8\xf0\xef\xe8\xf7'],
    ['GBK', '\xb5\xd8\xb0\xe5'],
    ['Shift JIS', '\x83\x5c\x83\x74\x83\x40'],
    ['UTF-8 with a stray byte', 'Gr\xc3\xbcn \xe9'],
  ])('refuses a name in %s, which it would garble', async (_, name) => {
    const { path, text } = await saved();
    writeFileSync(path, Buffer.from(text.replace('Grün €', name), 'latin1'));
    await expect(openProject(diskFiles, path)).rejects.toThrow(/line \d+, column \d+: .*save it as UTF-8/);
  });

  it('takes a URL for a missing local file', async () => {
    const { folder, path, text } = await saved();
    writeFileSync(path, text.replace('"maps/wood.png"', '"https://example.invalid/a.png"'));
    const [file] = pathsOf(await openProject(diskFiles, path));
    expect(file.startsWith(join(folder, 'job/'))).toBe(true);
    expect(existsSync(file)).toBe(false);
  });

  it('gives a project or a named error for any damage', () => {
    const tokens = JSON.stringify(projectWithImage('a.png')).split(/(?<=[,:[{])/);
    const junk = fc.constantFrom(
      '',
      'null,',
      '[',
      '{',
      '-1,',
      '1e999,',
      '"__proto__":',
      '"x",',
      '{},',
      '[],',
    );
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(tokens.length - 1), junk), { minLength: 1, maxLength: 3 }),
        (changes) => {
          const damaged = changes.reduce((all, [index, text]) => all.with(index, text), tokens).join('');
          try {
            expect(parseProject(Buffer.from(damaged)).version).toBe(createProject().version);
          } catch (error) {
            expect(error).toBeInstanceOf(VeneerError);
          }
        },
      ),
      { numRuns: 400 },
    );
  });
});

it('relinks each missing file to the most similar path below a folder', async () => {
  const root = temporaryFolder();
  for (const name of ['brick', 'wood']) {
    mkdirSync(join(root, 'new', name), { recursive: true });
    writeFileSync(join(root, 'new', name, 'Color.PNG'), '');
  }
  const moved = await findMovedFiles(
    diskFiles,
    ['/old/wood/color.png', '/old/brick/color.png', '/old/gone.png'],
    root,
  );
  expect(Object.fromEntries(moved)).toEqual({
    '/old/wood/color.png': join(root, 'new/wood/Color.PNG'),
    '/old/brick/color.png': join(root, 'new/brick/Color.PNG'),
  });
});

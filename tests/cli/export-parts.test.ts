import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { saveProject } from '@shared/project/project-file';
import { formatDepfile } from '../../cli/depfile';
import { diskFiles } from '../../electron/files/disk-files';
import { veneer } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';
import { tiledProject } from '../fixtures/tiled-project';

async function savedProject() {
  const folder = temporaryFolder();
  const path = join(folder, 'hero.veneer');
  await saveProject(diskFiles, await tiledProject(folder), path);
  return { folder, path };
}

it('runs parts at once into one folder, with the bytes of one run on other threads', async () => {
  const { folder, path } = await savedProject();
  const run = (output: string, ...flags: string[]) =>
    veneer('export', path, '--preset', 'unreal', '-o', join(folder, output), ...flags);
  const runs = await Promise.all([
    run('whole', '--threads', '3'),
    run('parts', '--threads', '1', '--tile', '1001,1011'),
    run(
      'parts',
      '--threads',
      '1',
      '--material',
      'skin',
      '--tile',
      '1002',
      '--json',
      '--depfile',
      join(folder, 'part.d'),
    ),
  ]);
  expect(runs.map(({ status, stderr }) => [status, stderr])).toEqual(runs.map(() => [0, '']));
  const contentsOf = (name: string) =>
    readdirSync(join(folder, name)).map((file) => [file, readFileSync(join(folder, name, file))]);
  expect(contentsOf('parts')).toEqual(contentsOf('whole'));

  const files = ['skin_diffuse.1002.png', 'skin_normal.1002.png', 'skin_orm.1002.png', 'import_hero.py'];
  expect(JSON.parse(runs[2].stdout)).toEqual({
    files: files.map((name) => join(folder, 'parts', name)),
    warnings: [],
    errors: [],
  });
  const depfile = readFileSync(join(folder, 'part.d'), 'utf8');
  expect(depfile.match(/[\w.]+(?=:$)/gm)!.sort()).toEqual(['color.1002.png', 'hero.veneer', 'mesh.obj']);
});

it('lists warnings and a failure as JSON, and then writes no depfile', async () => {
  const { folder, path } = await savedProject();
  rmSync(join(folder, 'color.1002.png'));
  const flags = ['--preset', 'godot', '--json', '--depfile', join(folder, 'all.d'), '--threads', '1'];
  const { status, stdout } = await veneer('export', path, '-o', join(folder, 'out'), ...flags);
  const { files, warnings, errors } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(files.sort()).toEqual(readdirSync(join(folder, 'out')).map((name) => join(folder, 'out', name)));
  expect(warnings).toContainEqual(expect.objectContaining({ code: 'new-mesh', severity: 'warning' }));
  expect(errors).toEqual([{ code: 'missing-file', message: expect.stringContaining('color.1002.png') }]);
  expect(readdirSync(folder)).not.toContain('all.d');
});

it("writes paths in Make's form, and refuses one that would add a rule", () => {
  expect(formatDepfile(['/work/out/50% a.png'], ['/work/#1 $x.png', 'C:/art/a:b.png'], '/work')).toBe(
    'out/50\\%\\ a.png: \\\n  \\#1\\ $$x.png \\\n  C:/art/a\\:b.png\n\\#1\\ $$x.png:\nC:/art/a\\:b.png:\n',
  );
  expect(formatDepfile(['/work/a.png'], ['/work'], '/work')).toBe('a.png: \\\n  .\n.:\n');
  for (const name of ['a\nb: c', 'a; echo b', 'a|b'])
    expect(() => formatDepfile(['/out.png'], [`/${name}`], '/work')).toThrow(
      'Make has no way to write that name',
    );
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Command, type CommandUnknownOpts } from '@commander-js/extra-typings';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { dirname, join, relative } from '@shared/files/paths';
import { parsePaths } from '../../cli/options';
import { warnOfRepeatedFlags } from '../../cli/repeated-flags';
import { veneer } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';

describe('wildcards', () => {
  it.each([
    ['a/*.png', ['a/x [1].png', 'a/y.png']],
    ['*/?.png', ['a/y.png', 'b/z.png']],
    ['*/z.png', ['b/z.png']],
    ['a/x [1].*', ['a/x [1].png']],
    ['b/gr\u00fcn*', ['b/gru\u0308n.jpg']],
    ['a/*.tga', ['a/*.tga']],
  ])('expands %s', (pattern, names) => {
    const folder = temporaryFolder();
    for (const name of ['a/y.png', 'a/x [1].png', 'a/._y.png', 'a/ypng', 'b/z.png', 'b/gru\u0308n.jpg']) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), '');
    }
    expect(parsePaths(join(folder, pattern)).map((path) => relative(folder, path))).toEqual(names);
  });

  it('takes the only match for an input of one file, and refuses several', async () => {
    const folder = temporaryFolder();
    for (const name of ['one.obj', 'two.obj'])
      writeFileSync(join(folder, name), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
    expect((await veneer('inspect', join(folder, 't*.obj'))).stdout).toContain('two.obj');
    expect(await veneer('inspect', join(folder, '*.obj'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('matches 2 files'),
    });
  });
});

describe('a repeated flag', () => {
  function warningsOf(line: string) {
    const command = new Command()
      .option('-s, --size <n>')
      .option('--maps <list>', '', (text) => text.split(','))
      .option('--high <file>', '', parsePaths)
      .option('--pad <n>')
      .option('--no-pad')
      .option('--watch') as unknown as CommandUnknownOpts;
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    warnOfRepeatedFlags(command);
    command.parse(line.split(' '), { from: 'user' });
    return write.mock.calls.join('');
  }

  it.each([
    ['-s 1 --size=2', '--size 1 is ignored, because --size 2 follows'],
    ['--maps ao,id --maps normal', '--maps ao,id is ignored'],
    ['--pad 4 --no-pad', '--pad 4 is ignored, because --no-pad follows'],
  ])('is named in %s', (line, warning) => expect(warningsOf(line)).toContain(warning));

  it('passes in silence if nothing is lost', () => {
    expect(warningsOf('--high a --high b -s 1 -s 1 --watch --watch --maps ao --maps ao,id')).toBe('');
  });

  it('is named in a subcommand too, where the last still wins', async () => {
    const path = join(temporaryFolder(), 'p.veneer');
    const { stderr } = await veneer(
      'library',
      'apply',
      'rusted-paint',
      '-o',
      path,
      '--size',
      '8',
      '--size',
      '16',
    );
    expect(stderr).toContain('--size 8 is ignored');
    expect(JSON.parse(readFileSync(path, 'utf8')).materials[0].width).toBe(16);
  });
});

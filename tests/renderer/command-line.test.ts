import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { commandLine } from '../../renderer/host/command-line';

it.skipIf(process.platform === 'win32')('quotes names so that a shell passes them on unchanged', () => {
  const names = ['my crate', "Ann's", '$HOME', '`date`', 'a;b', '*', '"x"', 'é\\'];
  const command = commandLine(['printf', '%s\\n', ...names], false);
  expect(execFileSync('sh', ['-c', command], { encoding: 'utf8' }).trimEnd().split('\n')).toEqual(names);
});

it('quotes for cmd and PowerShell alike where it can', () => {
  expect(commandLine(['veneer', 'E:/a.veneer', 'E:/R&D out', "//nas/d$/Ann's"], true)).toBe(
    `veneer E:/a.veneer "E:/R&D out" '//nas/d$/Ann''s'`,
  );
});

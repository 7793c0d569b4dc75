import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { join, resolve } from 'pathe';
import { expect, it, onTestFinished } from 'vitest';
import { Editor } from '../e2e/editor';
import { temporaryFolder } from '../fixtures/context';
import { writeQuad } from '../fixtures/export';

it.skipIf(process.platform === 'win32')(
  'installs from its archive, and there bakes, exports and edits',
  async () => {
    const cwd = temporaryFolder();
    const env = { ...process.env, VENEER_HOME: cwd };
    const run = async (program: string, ...args: string[]) =>
      (await promisify(execFile)(program, args, { cwd, env })).stdout.trim();
    writeFileSync(join(cwd, 'package.json'), '{}');
    const archive = await run('npm', 'pack', '--silent', '--ignore-scripts', resolve('.'));
    await run('npm', 'install', '--offline', '--no-audit', archive);

    const program = join(cwd, 'node_modules/.bin/veneer');
    const sample = 'node_modules/veneer/resources/samples/painted-crate/painted-crate.veneer';
    await run(
      program,
      'bake',
      '--low',
      writeQuad(join(cwd, 'quad.obj')).file,
      '-o',
      'baked',
      '--maps',
      'normal,ao',
      '--size',
      '32',
      '--threads',
      '2',
    );
    await run(program, 'unwrap', 'quad.obj', '-o', 'baked/quad.glb');
    await run(
      program,
      'export',
      sample,
      '-o',
      'exported',
      '--size',
      '32',
      '--preset',
      'unreal',
      '--threads',
      '2',
    );
    expect(readdirSync(join(cwd, 'baked'))).toEqual(['quad.glb', 'quad_ao.png', 'quad_normal.png']);
    expect(readdirSync(join(cwd, 'exported')).join()).toMatch(/_diffuse\.png.*_normal\.png.*_orm\.png/);

    const editor = await Editor.open({ program, paths: ['tests/fixtures/files/empty.veneer'] });
    onTestFinished(() => editor.close());
    await editor.button('Red brick').dblclick();
    await editor.settled();
    expect(await editor.layerNames()).toContain('Red brick');
    expect(editor.errors).toEqual([]);
  },
);

import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { veneer } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';
import { constant, fill } from '../fixtures/layers';
import { byteOf, C, exampleProject, gray } from '../fixtures/shading';

async function centerOf(path: string) {
  const { data, info } = await sharp(path).raw().toBuffer({ resolveWithObject: true });
  const at = info.channels * ((info.height >> 1) * info.width + (info.width >> 1));
  return { width: info.width, height: info.height, pixel: [...data.subarray(at, at + info.channels)] };
}

test('draws a project at the asked size, with its own combine mode or another', async () => {
  const folder = temporaryFolder();
  const [project, output] = [join(folder, 'example.veneer'), join(folder, 'new/picture.png')];
  await saveProject(diskFiles, exampleProject({ layers: [fill({ diffuse: constant(gray(C)) })] }), project);
  expect(await veneer('render', project, '-o', output, '--size', '31x17')).toEqual({
    status: 0,
    stdout: `${output}\n`,
    stderr: '',
  });
  expect(await centerOf(output)).toEqual({ width: 31, height: 17, pixel: [...gray(byteOf(0.361196)), 255] });
  await veneer(
    'render',
    project,
    '-o',
    output,
    '--size',
    '9',
    '--combine',
    'modulate',
    '--background',
    'color',
  );
  expect((await centerOf(output)).pixel).toEqual(gray(byteOf(0.184049)));
});

test('draws a bare image with its own colors in the replace mode, and never writes over it', async () => {
  const folder = temporaryFolder();
  const [image, output] = [join(folder, 'wall_color.png'), join(folder, 'picture.png')];
  await sharp({ create: { width: 4, height: 4, channels: 3, background: '#fa6414' } })
    .png()
    .toFile(image);
  await veneer(
    'render',
    image,
    '-o',
    output,
    '--size',
    '32',
    '--combine',
    'replace',
    '--environment',
    'none',
  );
  expect((await centerOf(output)).pixel).toEqual([0xfa, 0x64, 0x14]);
  const refused = await veneer('render', image, '-o', image);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('it is also an input') });
});

test('says when it dims white lighting for the glow mode', async () => {
  const output = join(temporaryFolder(), 'picture.png');
  const flags = ['-o', output, '--size', '8', '--environment', 'none', '--combine', 'glow'];
  const { stderr } = await veneer('render', 'tests/fixtures/files/empty.veneer', ...flags);
  expect(stderr).toContain('the ambient and diffuse colors were set to 0.08');
});

test('writes the same bytes on any number of threads', async () => {
  const folder = temporaryFolder();
  for (const threads of ['1', '3']) {
    await veneer(
      'render',
      'tests/fixtures/files/empty.veneer',
      '-o',
      join(folder, `${threads}.png`),
      '--size',
      '300x240',
      '--threads',
      threads,
    );
  }
  expect(readFileSync(join(folder, '1.png')).equals(readFileSync(join(folder, '3.png')))).toBe(true);
});

test.for([
  [['-o', 'picture.gif'], 'end its name with'],
  [['-o', 'picture.png', '--environment', 'dusk'], 'There is no environment "dusk"'],
] as const)('calls %j wrong usage', async ([options, message]) => {
  const result = await veneer('render', 'tests/fixtures/files/empty.veneer', ...options);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

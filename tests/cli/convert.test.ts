import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import { veneer } from '../fixtures/cli';
import { temporaryFolder, testContext } from '../fixtures/context';
import { pngFile } from '../fixtures/image-files';
import { decodeFile, pattern } from '../fixtures/images';

test('convert makes a GPU texture in a new folder, the same on any number of threads, and measures it', async () => {
  const folder = temporaryFolder();
  const input = join(folder, 'in.png');
  await saveImage(testContext(), input, pattern(600, 300, 4, 8));
  const [one, two] = ['1', '2'].map((threads) => join(folder, threads, 'out.dds'));
  const flags = ['--as', 'color', '--size', '512x288', '--mips', '--codec', 'bc3', '--filter', 'kaiser'];
  const [plain, measured] = await Promise.all([
    veneer('convert', input, '-o', one, ...flags, '--threads', '1'),
    veneer('convert', input, '-o', two, ...flags, '--threads', '2', '--measure'),
  ]);
  expect(plain).toEqual({ status: 0, stdout: `${one}\n`, stderr: '' });
  expect(measured.stdout).toMatch(/\nlevel 0\t512 x 288\t\d\d\.\d\d dB\n(.*\n){8}level 9\t1 x 1\t.*\n$/);
  expect(readFileSync(one).equals(readFileSync(two))).toBe(true);
  expect(await decodeFile(one).then(({ width, height, levels }) => [width, height, levels])).toEqual([
    512, 288, 10,
  ]);
});

test('a small PNG that claims 60000 x 60000 fails with one sentence, and wrong usage with 2', async () => {
  const folder = temporaryFolder();
  const [input, output] = [join(folder, 'huge.png'), join(folder, 'out.png')];
  writeFileSync(input, pngFile(60000, 60000, [8, 6], [0]));
  const [huge, wrong] = await Promise.all([
    veneer('convert', input, '-o', output),
    veneer('convert', input, '-o', output, '--mips'),
  ]);
  expect([huge.status, huge.stderr]).toEqual([
    1,
    `error: Cannot read ${input}: 60000 x 60000 is past the limit of 16384 a side; scale the image down.\n`,
  ]);
  expect([wrong.status, existsSync(output)]).toEqual([2, false]);
});

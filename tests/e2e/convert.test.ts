import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { pngFile } from '../fixtures/image-files';
import { pattern } from '../fixtures/images';
import { Editor } from './editor';

let editor: Editor;

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'veneer-test-'));
  const path = join(folder, 'checker_albedo.png');
  const rows = Array.from({ length: 16 }, (_, y) => [
    0,
    ...Array.from({ length: 16 }, (_, x) => 255 * ((x + y) % 2)),
  ]);
  writeFileSync(path, pngFile(16, 16, [8, 0], rows.flat()));
  editor = await Editor.open({ paths: [path] });
  return () => rmSync(folder, { recursive: true });
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor?.close());

async function openConvertDialog(input: string) {
  await editor.menu('Tools', 'Convert an image…');
  await editor.button('Image').click();
  await editor.choose(input);
  await editor.settled();
  return editor.page.getByRole('dialog', { name: 'Convert an image' });
}

/** The samples in the middle of the 2D view. */
async function shownValues() {
  await editor.settled();
  await editor.page.getByLabel('2D view', { exact: true }).hover();
  return editor.page.getByLabel('Values', { exact: true }).textContent();
}

test('the 2D view steps through the levels of an exported map, and follows the project', async () => {
  await editor.menu('View', '2D view', 'Mips and compression');
  await editor.settled();
  const levels = editor.page.getByLabel('Mip level', { exact: true }).getByRole('option');
  expect(await levels.allTextContents()).toEqual([
    '0: 16 × 16',
    '1: 8 × 8',
    '2: 4 × 4',
    '3: 2 × 2',
    '4: 1 × 1',
  ]);
  await editor.press('.');
  expect(await shownValues()).toBe('R 188  G 188  B 188  A 255');

  await editor.set('Codec', 'BC1 (color, cut-out alpha)');
  const [red] = (await shownValues())!.match(/\d+/g)!.map(Number);
  await editor.button('Error × 8').click();
  expect(Number(await shownValues())).toBeGreaterThanOrEqual(8 * 257 * Math.abs(red - 188));
  expect(await editor.page.getByLabel('Error', { exact: true }).textContent()).toMatch(/, 312 B$/);

  await editor.menu('Layer', /^Delete/);
  await editor.page.getByText('This material has no map to export yet').waitFor();
});

// Each format's library runs in the browser's workers here: once to write, and once to read that file as the next input.
test('the dialog writes the bytes that the command line writes', async () => {
  let input = join(editor.folder, 'source.png');
  await saveImage(testContext(), input, pattern(40, 24, 3, 16));
  for (const [format, extension, ...flags] of [
    ['OpenEXR', 'exr'],
    ['TIFF', 'tif'],
    ['WebP', 'webp'],
    ['KTX2', 'ktx2', '--mips'],
    ['JPEG', 'jpg'],
    ['DDS', 'dds', '--mips'],
  ]) {
    const [output, expected] = ['editor', 'shell'].map((name) => join(editor.folder, `${name}.${extension}`));
    const inShell = veneer('convert', input, '-o', expected, '--threads', '1', ...flags);
    const dialog = await openConvertDialog(input);
    await editor.set('Format', format, dialog);
    await editor.button('Convert…').click();
    await editor.choose(output);
    await editor.page.getByText(`Wrote editor.${extension}.`).waitFor();
    await inShell;
    expect(readFileSync(output).equals(readFileSync(expected)), format).toBe(true);
    input = output;
  }
});

test("the dialog previews a file's compression in the 2D view", async () => {
  const input = join(editor.folder, 'preview.png');
  await saveImage(testContext(), input, pattern(40, 24, 3, 8));
  const dialog = await openConvertDialog(input);
  await editor.set('Format', 'KTX2', dialog);
  await editor.set('Codec', 'ETC1S (small)', dialog);
  await editor.button('Preview').click();
  const { stdout } = await veneer(
    'convert',
    input,
    '-o',
    join(editor.folder, 'preview.ktx2'),
    '--mips',
    '--codec',
    'etc1s',
    '--measure',
  );
  await editor.settled();
  const shown = await editor.page.getByLabel('Error', { exact: true }).textContent();
  expect(Math.abs(parseFloat(shown!) - Number(/level 0.*\t(.*) dB/.exec(stdout)![1]))).toBeLessThan(0.06);
});

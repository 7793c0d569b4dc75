import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { expect, it, onTestFinished } from 'vitest';
import { CHANNEL_INFO, type Channel } from '@shared/channels/channels';
import { saveImage } from '@shared/formats/images/save-image';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { writeQuad } from '../fixtures/export';
import { A, C, D, exampleProject, field, gray } from '../fixtures/shading';
import { Editor } from './editor';
import { expectCenter } from './view-scenes';

// The material has twice the example's ks and no kd, so its values come out only if gloss and light map both work.
const SHADING = { specular: gray(0.8), diffuse: gray(0) };
const MAPS = {
  diffuse: gray(C),
  gloss: gray(0.5),
  alpha: [1],
  bump: [0.3],
  normal: [0.5, 0.5, 1],
  environment: [0],
  lightmap: gray(A + D),
};

const samplesOf = (path: string) =>
  sharp(path).toColourspace('rgb16').removeAlpha().raw({ depth: 'ushort' }).toBuffer();

it('opens a mesh, layers seven maps, switches modes, undoes, saves, reopens and exports', async () => {
  const context = testContext();
  const inScratch = (name: string) => join(context.scratch, name);
  await saveProject(
    diskFiles,
    exampleProject({ width: 8, height: 8, shading: SHADING }),
    inScratch('lit.veneer'),
  );
  const editor = await Editor.open({ paths: [inScratch('lit.veneer')], width: 960, height: 540 });
  onTestFinished(() => editor.close());

  await editor.menu('Mesh', 'Replace with a file…');
  await editor.choose(writeQuad(inScratch('quad.obj')).file);
  await editor.settled();
  for (const [channel, texel] of Object.entries(MAPS)) {
    const { label, kind } = CHANNEL_INFO[channel as Channel];
    await saveImage(
      context,
      inScratch(`${channel}.png`),
      field(8, () => texel),
      { bits: 16, encoding: kind === 'color' ? 'srgb' : 'linear' },
    );
    await editor.set('Channel in view', label);
    await editor.menu('Layer', 'Add an image layer…');
    await editor.choose(inScratch(`${channel}.png`));
    await expect.poll(() => editor.layerNames()).toContain(channel);
  }
  await editor.settled();
  await expectCenter(editor, 0.361196);

  const material = await editor.panel('Material');
  for (const [mode, value] of Object.entries({ Replace: 0.25, Modulate: 0.184049, Glow: 0.986196 })) {
    await editor.set('Combine', mode, material);
    await expectCenter(editor, value);
  }
  await editor.press('Control+z');
  await expectCenter(editor, 0.184049);

  const { path } = await editor.saveAs('job.veneer');
  await editor.openFile('tests/fixtures/files/empty.veneer');
  expect(await editor.layerNames()).toEqual([]);
  await editor.menu('File', 'Open recent', /^job\.veneer/);
  await editor.settled();
  expect(await editor.layerNames()).toEqual(Object.keys(MAPS).reverse());
  await expectCenter(editor, 0.184049);

  const out = join(editor.folder, 'out');
  await editor.button('Export…').click();
  await editor.button('Export', editor.page.getByRole('dialog')).click();
  await editor.choose(out);
  await editor.page.getByText(/^Wrote 7 files/).waitFor();
  await veneer('export', path, '-o', inScratch('shell'));
  expect(readdirSync(out)).toEqual(
    Object.keys(MAPS)
      .map((channel) => `m_${channel}.png`)
      .sort(),
  );
  for (const channel of Object.keys(MAPS)) {
    const name = `m_${channel}.png`;
    expect(await samplesOf(join(out, name)), name).toEqual(await samplesOf(inScratch(`${channel}.png`)));
    expect(readFileSync(inScratch(`shell/${name}`))).toEqual(readFileSync(join(out, name)));
  }
  expect(editor.errors).toEqual([]);
});

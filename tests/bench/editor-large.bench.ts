// Bakes the default maps and exports for Godot from the editor, at 8192 and 16384 or at the sides in VENEER_SIDES.
// The figure is the peak resident set of the page's process, which only Linux reports.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import type { Project } from '@shared/project/project';
import { Editor } from '../e2e/editor';
import { cube, objOf } from '../fixtures/bake-scenes';
import { veneer } from '../fixtures/cli';

const HOUR_MS = 3_600_000;

/** The peak since the last call. */
async function peakMegabytes({ page }: Editor) {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const peaks = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => {
      const kilobytes = Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, 'utf8'))![1]);
      writeFileSync(`/proc/${id}/clear_refs`, '5');
      return kilobytes;
    });
  return Math.round(Math.max(...peaks) / 1024);
}

/** Waits for the notice that ends a job, or for its refusal, and prints it. */
async function measure(editor: Editor, label: string, success: RegExp) {
  const started = performance.now();
  const outcome = editor.page
    .getByRole('alert')
    .or(editor.page.getByText(success))
    .or(editor.page.getByText(/^It needs about/))
    .first();
  const text = await outcome.innerText({ timeout: HOUR_MS });
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`${label}: ${seconds} s, ${await peakMegabytes(editor)} MB. ${text}`);
  for (const button of (await editor.button('Dismiss').all()).reverse())
    await button.dispatchEvent('click', {}, { timeout: 1000 }).catch(() => undefined);
}

async function writeProject(folder: string, side: string) {
  const [mesh, path] = [join(folder, 'crate.obj'), join(folder, 'crate.veneer')];
  writeFileSync(mesh, objOf({ crate: cube(1, { gap: 0.02 }) }));
  await veneer('new', mesh, '-o', path, '--size', side);
  await veneer('library', 'apply', 'rusted-paint', path);
  const project = JSON.parse(readFileSync(path, 'utf8')) as Project;
  // The number of rays changes the time, and not the memory.
  project.bake.occlusion.samples = 1;
  Object.assign(project.export, { preset: 'godot', folder: 'out' });
  writeFileSync(path, JSON.stringify(project));
  return path;
}

export async function run() {
  for (const side of (process.env.VENEER_SIDES ?? '8192,16384').split(',')) {
    const editor = await Editor.open({
      paths: ['tests/fixtures/files/empty.veneer'],
      width: 960,
      height: 540,
    });
    try {
      editor.page.setDefaultTimeout(HOUR_MS);
      await editor.menu('View', 'Preview size');
      await editor.page.getByText('Up to 512').click();
      await editor.openFile(await writeProject(editor.folder, side));
      await editor.button(/^Bake \d+ maps/, await editor.panel('Bake')).click();
      await measure(editor, `Bake at ${side}`, /^Baked \d/);
      await editor.settled();
      console.log(`Preview after it: ${await peakMegabytes(editor)} MB`);
      await editor.page.keyboard.press('F8');
      await editor.choose(join(editor.folder, 'out'));
      await measure(editor, `Export at ${side}`, /^Wrote /);
      console.log(readdirSync(join(editor.folder, 'out')).join(', '), ...editor.errors);
    } finally {
      await editor.close();
    }
  }
}

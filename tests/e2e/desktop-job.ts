// Both halves of the desktop shell together: the page and the preload in Chromium, and the main process in Node.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { join } from '@shared/files/paths';
import type { DesktopBridge } from '@shared/hosts/desktop-bridge';
import type { Project } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { launchDesktop, type Desktop } from '../electron/desktop';
import { projectWithImage } from '../fixtures/project-with-image';
import type { TestSystem } from '../fixtures/system';
import { Editor } from './editor';

/** A folder, and its name as a native dialog returns it. */
interface Place {
  local: string;
  native: string;
}

/** Declares the tests. `placesIn` makes a folder for projects and one for exports. */
export function testDesktopJob(
  system: TestSystem,
  placesIn: (folder: string) => { jobs: Place; exports: Place },
) {
  let editor: Editor;
  let desktop: Desktop;
  let places: ReturnType<typeof placesIn>;
  const local = (name: string) => join(places.jobs.local, name);
  const native = (name: string) => `${places.jobs.native}\\${name}`;
  const layersIn = (name: string) =>
    (JSON.parse(readFileSync(local(name), 'utf8')) as Project).materials[0].layers;
  const expectTitle = (title: string) => expect.poll(() => editor.page.title()).toBe(`${title} – Veneer`);
  const recoveries = async () =>
    (await (await fetch(`${desktop.url}/api/startup`, { method: 'POST', body: '{}' })).json()).recoveries;

  async function launch(folder: string, ...paths: string[]) {
    desktop = await launchDesktop(folder, paths, system);
    await desktop.becomeReady();
    return desktop;
  }

  async function addLayer() {
    await desktop.menu('Layer', 'Add a fill layer');
    await expect.poll(async () => (await desktop.act('state')).isEdited).toBe(true);
  }

  beforeAll(async () => {
    async function host(folder: string) {
      places = placesIn(folder);
      cpSync('resources/icon.png', local('wood grain.png'));
      for (const name of ['first', 'second', 'third']) {
        const project = projectWithImage(local('wood grain.png'));
        Object.assign(project.materials[0], { width: 64, height: 64 });
        await saveProject(diskFiles, project, local(`${name}.veneer`));
      }
      return launch(folder, native('first.veneer'));
    }
    editor = await Editor.open({ host, width: 960, height: 540 });
  });

  afterAll(() => editor?.close());

  it('opens the file that it was launched with, and one from the native dialog', async () => {
    await expectTitle('first');
    expect(await editor.page.getByRole('menubar').count()).toBe(0);
    await desktop.menu('File', 'Open…');
    await desktop.answer(native('second.veneer'));
    await expectTitle('second');
    await editor.settled();
    await editor.button('No problems').waitFor();
  });

  it('keeps the check mark of the current view when it is clicked again', async () => {
    const checked = async () =>
      (await desktop.act('state')).menus
        .find(({ label }) => label === '&View')!
        .submenu!.filter((item) => item.checked && /^\dD$/.test(item.label ?? ''))
        .map(({ label }) => label);
    await desktop.menu('View', '2D');
    await expect.poll(checked).toEqual(['2D']);
    await desktop.menu('View', '2D');
    expect(await checked()).toEqual(['2D']);
  });

  it('edits from the native menu, and saves under a name that lacks its extension', async () => {
    await addLayer();
    await desktop.menu('File', 'Save as…');
    await desktop.answer(native('rock'));
    await expectTitle('rock');
    expect(layersIn('rock.veneer')).toHaveLength(2);
    expect(readFileSync(local('rock.veneer'), 'utf8')).toContain('"file": "wood grain.png"');
  });

  it('exports, though no worker can start a worker', async () => {
    await desktop.menu('File', 'Export…');
    await editor.button('Export', editor.page.getByRole('dialog')).click();
    await desktop.answer(places.exports.native);
    await editor.page.getByText(/^Wrote \d+ file/).waitFor();
    expect(readdirSync(places.exports.local)).toContain('material_diffuse.png');
    expect(editor.page.workers().filter((worker) => worker.url().includes('pool.worker'))).not.toEqual([]);
  });

  it('shows a failure of the main process in its own words, and copies it with the diagnostics', async () => {
    const message = editor.page.evaluate(() =>
      (window as unknown as { desktop: DesktopBridge }).desktop
        .choose({ mode: 'export-folder', title: 'Export' })
        .catch((error: Error) => error.message),
    );
    await desktop.answer(native('rock.veneer\\out'));
    expect(await message).toMatch(/^Cannot write .*is a file/);

    writeFileSync(local('broken.veneer'), '{');
    await desktop.menu('File', 'Open…');
    await desktop.answer(native('broken.veneer'));
    await editor.button("Don't save").click();
    await editor.page.getByRole('alert').waitFor();
    await desktop.menu('Help', 'Copy diagnostics');
    await expect
      .poll(async () => (await desktop.act('state')).clipboard)
      .toMatch(/Veneer \d+\.\d+.*Desktop window.*GPU:.*SwiftShader.*Recent errors:.*broken\.veneer/s);
  });

  it('grants a dropped file, and not one that the page made', async () => {
    const drop = (file: object) =>
      editor.page.evaluate(
        (dropped) => (window as unknown as { desktop: DesktopBridge }).desktop.takeDrop([dropped as File]),
        file,
      );
    writeFileSync(local('dropped.txt'), 'dropped');
    expect(await drop({ name: native('dropped.txt') })).toEqual([]);
    const [path] = await drop({ systemPath: native('dropped.txt') });
    expect(await (await fetch(`${desktop.url}/api/file?path=${encodeURIComponent(path)}`)).text()).toBe(
      'dropped',
    );
  });

  it('opens the file of a second launch in the first window', async () => {
    expect(await desktop.launchAgain(native('third.veneer'))).toEqual({ status: 0, output: '' });
    await editor.button("Don't save").click();
    await expectTitle('third');
  });

  it('stays open at Cancel, and saves before it closes at Save', async () => {
    await addLayer();
    await desktop.act('closeWindow', 'running');
    expect((await desktop.answer('Cancel')).message).toBe('Save your changes to third?');
    expect(layersIn('third.veneer')).toHaveLength(1);
    expect(editor.errors).toEqual([]);
    await desktop.act('closeWindow', 'running');
    await desktop.answer('Save');
    expect(await desktop.exited).toEqual({ status: 0, output: '' });
    expect(layersIn('third.veneer')).toHaveLength(2);
  });

  it("closes a hung page at Don't save, and offers no autosave afterward", async () => {
    await editor.page.close();
    await editor.start({ host: (folder) => launch(folder, native('first.veneer')), width: 960, height: 540 });
    await expectTitle('first');
    await addLayer();
    await expect.poll(recoveries).toHaveLength(1);
    // A request that blocks the page's thread, and is never answered, hangs it without using a core.
    await editor.page.route('**/hang', () => {});
    const isHung = editor.page.waitForRequest('**/hang');
    void editor.page
      .evaluate(() => {
        const request = new XMLHttpRequest();
        request.open('GET', '/hang', false);
        request.send();
      })
      .catch(() => undefined);
    await isHung;
    await desktop.act('closeWindow', 'hung');
    await desktop.answer("Don't save");
    expect(await desktop.exited).toEqual({ status: 0, output: '' });
    expect(layersIn('first.veneer')).toHaveLength(1);

    await launch(editor.folder);
    expect(await recoveries().finally(desktop.stop)).toEqual([]);
  });
}

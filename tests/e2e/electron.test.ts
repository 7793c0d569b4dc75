// The real window. It needs Electron's binary and a display, and skips without them unless VENEER_REQUIRE_ELECTRON is set.
import { existsSync, readdirSync } from 'node:fs';
import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { join, resolve, toSystemPath } from '@shared/files/paths';
import { electronPackage, installedBinary } from '../../cli/find-electron';
import { temporaryFolder } from '../fixtures/context';

/** Where `npm run installers` leaves the app unpacked. */
const PACKAGED = [
  'dist/win-unpacked/Veneer.exe',
  'dist/mac-arm64/Veneer.app/Contents/MacOS/Veneer',
  'dist/mac/Veneer.app/Contents/MacOS/Veneer',
  'dist/linux-unpacked/veneer',
];

const LAUNCHES = [
  {
    name: 'the checkout',
    executablePath: installedBinary(electronPackage(resolve('.')) ?? ''),
    args: ['.'],
    missing: "Electron's binary is not installed; run `npx install-electron`",
  },
  {
    name: 'the packaged app',
    executablePath: PACKAGED.map((path) => resolve(path)).find(existsSync),
    args: [],
    missing: 'the app is not packaged; run `npm run installers`',
  },
];

it.for(LAUNCHES)(
  'opens and exports the welcome sample from $name',
  async ({ executablePath, args, missing }, { skip }) => {
    const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY;
    const obstacle = !executablePath ? missing : !hasDisplay && 'there is no display';
    if (obstacle) return process.env.VENEER_REQUIRE_ELECTRON ? expect.fail(obstacle) : skip(obstacle);

    const folder = temporaryFolder();
    const env = { ...process.env, VENEER_HOME: folder } as Record<string, string>;
    const app = await _electron.launch({
      executablePath,
      args: [`--user-data-dir=${join(folder, 'profile')}`, ...args],
      env,
    });
    onTestFinished(async () => {
      // Destroying the window skips the question about unsaved work.
      await Promise.all([
        app.waitForEvent('close'),
        app.evaluate(
          ({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].destroy()),
        ),
      ]);
    });
    const page = await app.firstWindow();
    page.setDefaultTimeout(120_000);
    await page.getByRole('treeitem').first().waitFor();
    await page.locator('.status-bar[aria-busy=false]').waitFor();

    expect(await page.title()).toBe('Welcome – Veneer');
    expect(
      await page.evaluate(() => [crossOriginIsolated, 'desktop' in window, 'require' in window]),
    ).toEqual([true, true, false]);
    const menus = await app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()?.items.map(({ label }) => label.replace('&', '')),
    );
    expect(menus).toEqual(expect.arrayContaining(['File', 'Edit', 'Layer']));

    const out = join(folder, 'out');
    await app.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
    }, toSystemPath(out));
    await page.getByRole('button', { name: 'Export…' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click();
    await page.getByText(/^Wrote \d+ files/).waitFor();
    expect(readdirSync(out).join()).toContain('_diffuse.png');
    expect(await page.getByRole('alert').count()).toBe(0);
  },
);

import { join, resolve } from 'pathe';
import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { electronPackage, installedBinary } from '../../cli/find-electron';
import { temporaryFolder } from '../fixtures/context';

it('opens the welcome sample in the desktop window', async ({ skip }) => {
  const executablePath = installedBinary(electronPackage(resolve('.')) ?? '');
  if (!executablePath) return skip("Electron's binary is not installed; run `npx install-electron`");
  if (process.platform === 'linux' && !process.env.DISPLAY) return skip('there is no display');

  const folder = temporaryFolder();
  const env = { ...process.env, VENEER_HOME: folder } as Record<string, string>;
  const app = await _electron.launch({
    executablePath,
    args: [`--user-data-dir=${join(folder, 'profile')}`, '.'],
    env,
  });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.getByRole('treeitem').first().waitFor();
  await page.locator('.status-bar[aria-busy=false]').waitFor({ timeout: 120_000 });

  expect(await page.title()).toBe('Welcome – Veneer');
  expect(await page.evaluate(() => [crossOriginIsolated, 'desktop' in window, 'require' in window])).toEqual([
    true,
    true,
    false,
  ]);
  expect(await page.getByRole('alert').count()).toBe(0);
  const menus = await app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()?.items.map(({ label }) => label.replace('&', '')),
  );
  expect(menus).toEqual(expect.arrayContaining(['File', 'Edit', 'Layer']));
});

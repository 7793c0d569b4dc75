// Runs the editor from its source, and reloads on change. It takes --browser and --no-open as `veneer edit` does.
import { spawnSync } from 'node:child_process';
import { findElectron } from '../cli/find-electron';
import { editInBrowser } from '../cli/launch-editor';
import { packageFolder } from '../cli/package-folder';
import { report } from '../cli/terminal';

async function serveInBrowser(): Promise<void> {
  const [{ createServer }, { resolveConfig }] = await Promise.all([import('vite'), import('electron-vite')]);
  const { config } = await resolveConfig({ root: packageFolder }, 'serve');
  const server = await createServer({ ...config?.renderer, configFile: false });
  await server.listen();
  const devServer = server.resolvedUrls?.local[0] ?? '';
  await editInBrowser([], { open: !process.argv.includes('--no-open'), page: { devServer } });
  await server.close();
}

const electron = process.argv.includes('--browser') ? undefined : findElectron(packageFolder);
if (electron && 'binary' in electron) {
  spawnSync('npx electron-vite dev --watch', { cwd: packageFolder, shell: true, stdio: 'inherit' });
} else {
  if (electron) report(`${electron.reason}, so the same editor is served in the browser.`);
  void serveInBrowser();
}

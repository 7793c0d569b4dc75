import { existsSync } from 'node:fs';
import { Command } from '@commander-js/extra-typings';
import { basename } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';
import { integerIn, parsePaths } from '../options';
import { packageFolder } from '../package-folder';
import { report } from '../terminal';

export const command = new Command('edit')
  .description('open the editor')
  .argument('[files...]', 'a project, or a mesh, images or a folder of maps', parsePaths)
  .option('--browser', 'serve the editor on 127.0.0.1, in place of the desktop window')
  .option('--port <n>', 'the port to serve on (default: a free one); implies --browser', integerIn(0, 65535))
  .option('--no-open', 'print the address, and start no browser; implies --browser')
  .action(async (paths = [], options) => {
    paths.forEach(checkExists);
    const { editInBrowser, editInElectron } = await import('../launch-editor');
    if (!options.browser && options.port === undefined && options.open) {
      const { findElectron } = await import('../find-electron');
      const electron = findElectron(packageFolder);
      if ('binary' in electron && (await editInElectron(electron.binary, paths))) return;
      const reason = 'reason' in electron ? electron.reason : 'Electron does not start here';
      report(`${reason}, so the same editor is served in the browser.`);
    }
    await editInBrowser(paths, options);
  });

function checkExists(path: string): void {
  if (existsSync(path)) return;
  // `edit` is the default command, so a mistyped command arrives here as a file.
  const first = process.argv[2];
  if (first !== 'edit' && /^[\w-]+$/.test(first) && basename(path) === first) {
    throw new VeneerError('usage', `"${first}" is neither a command nor a file; see veneer --help.`);
  }
  throw new VeneerError('missing-file', `Cannot read ${path}: it does not exist; check the path.`);
}

// tests/peers/windows/desktop.test.ts runs the same on Windows Node, with a share and a drive's root.
import { mkdirSync } from 'node:fs';
import { join } from '@shared/files/paths';
import { thisSystem } from '../fixtures/system';
import { testDesktopJob } from './desktop-job';

testDesktopJob(thisSystem, (folder) => {
  const [jobs, exports] = ['my jobs', 'exports'].map((name) => {
    const local = join(folder, name);
    mkdirSync(local);
    return { local, native: local.replaceAll('/', '\\') };
  });
  return { jobs, exports };
});

import { beforeAll } from 'vitest';
import { join } from '@shared/files/paths';
import { testDesktopJob } from '../../e2e/desktop-job';
import { mount, preparePrefix, windows } from './wine';

beforeAll(preparePrefix);

testDesktopJob(windows, (folder) => ({
  jobs: mount('\\\\studio\\jobs', join(folder, 'jobs')),
  exports: { ...mount('G:', join(folder, 'exports')), native: 'G:\\' },
}));

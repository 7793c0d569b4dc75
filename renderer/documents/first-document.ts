import { basename } from '@shared/files/paths';
import { startup } from '../host/host';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { offerRecoveries } from './autosave';
import { openPaths } from './open';

/** Recovered work, or else what the command line named, or else the welcome sample. */
export async function openFirstDocument(): Promise<void> {
  if (await offerRecoveries(startup.recoveries).catch(reportError)) return;
  const welcome = startup.samples.filter((path) => basename(path) === 'welcome.veneer');
  await asJob(undefined, () => openPaths(startup.paths.length > 0 ? startup.paths : welcome)).catch(
    reportError,
  );
}

import { basename } from '@shared/files/paths';
import { desktop, startup } from '../host/host';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { offerRecoveries } from './autosave';
import { openPaths } from './open';

/** Recovered work, or else what the command line named, or else the welcome sample. */
export async function openFirstDocument(): Promise<void> {
  await openInitialPaths();
  // Only now, or the welcome sample could finish loading later and replace what the system asked for.
  desktop?.onOpen((paths) => void asJob(undefined, () => openPaths(paths)).catch(reportError));
}

async function openInitialPaths(): Promise<void> {
  if (await offerRecoveries(startup.recoveries).catch(reportError)) return;
  const welcome = startup.samples.filter((path) => basename(path) === 'welcome.veneer');
  await asJob(undefined, () => openPaths(startup.paths.length > 0 ? startup.paths : welcome)).catch(
    reportError,
  );
}

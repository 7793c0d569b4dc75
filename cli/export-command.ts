import { runTask } from '@shared/jobs/context';
import { loadExportTask } from '@shared/export/load-export.task';
import type { ExportOptions } from './export-projects';
import { withContext } from './with-context';

/** More would be started in vain for a small export. */
const EARLY_WORKERS = 8;

/** Starts the workers first, so that they load their code while this thread loads its own. */
export function runExport(paths: string[], options: ExportOptions): Promise<void> {
  return withContext(options, async (context) => {
    const { threads } = context.pool;
    for (let worker = 0; threads > 1 && worker < Math.min(threads, EARLY_WORKERS); worker++) {
      // What fails here fails again, and is reported, when a task needs it.
      runTask(context, loadExportTask, undefined).catch(() => {});
    }
    const { exportProjects } = await import('./export-projects');
    await exportProjects(context, paths, options);
  });
}

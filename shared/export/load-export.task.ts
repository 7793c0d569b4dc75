import { defineTask } from '../jobs/task';

/** Has a worker load what nearly every export runs, while the main thread is still reading the project. */
export const loadExportTask = defineTask('load-export', async () => {
  await Promise.all([
    import('../layers/blocks/evaluate-blocks.task'),
    import('../formats/images/png/png-band.task'),
  ]);
});

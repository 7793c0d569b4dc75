import { formatBytes } from '../controls/format-bytes';
import { bakeBytes, exportBytes, JOB_BYTES } from '../engine/memory-estimate';
import { commandLine } from '../host/command-line';
import { copyText } from '../host/copy-text';
import { startup } from '../host/host';
import { currentProject, useDocument } from '../store/document';
import { notify } from '../store/notices';
import { ask } from '../store/questions';
import { save } from './save';

/** Whether to start the bake. One that is too large for the page is offered as a command instead. */
export function confirmBakeFits(): Promise<boolean> {
  return confirmFits('bake', bakeBytes(currentProject()), []);
}

/** Whether to start the export. One that is too large for the page is offered as a command instead. */
export function confirmExportFits(folder: string): Promise<boolean> {
  return confirmFits('export', exportBytes(currentProject()), ['-o', folder]);
}

async function confirmFits(job: 'bake' | 'export', bytes: number, flags: string[]): Promise<boolean> {
  if (bytes <= JOB_BYTES) return true;
  const command = (): string =>
    commandLine(
      ['veneer', job, useDocument.getState().path ?? 'PROJECT.veneer', ...flags],
      !startup.scratch.startsWith('/'),
    );
  const answer = await ask({
    title: `This ${job} is too large for the editor`,
    message:
      `It needs about ${formatBytes(bytes)}, and the editor has ${formatBytes(JOB_BYTES)} for a job on any computer. ` +
      `Use a smaller size${job === 'bake' ? ' or fewer maps at a time' : ''}, or save and run this, which can use all of the computer's memory: ${command()}`,
    answers: { try: 'Try anyway', cancel: 'Cancel', copy: 'Save and copy the command' },
  });
  if (answer === 'copy' && (await save())) {
    await copyText(command());
    notify(
      'info',
      `Copied: ${command()}${job === 'bake' ? '. Open the project again once it has run.' : ''}`,
    );
  }
  return answer === 'try';
}

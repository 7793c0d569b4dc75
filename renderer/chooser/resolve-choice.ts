import { basename, dirname } from '@shared/files/paths';
import type { ChooseRequest } from '@shared/hosts/desktop-bridge';
import { fileToSave } from '@shared/hosts/file-to-save';
import { service } from '../host/host';
import { ask } from '../store/questions';

type ChoiceOutcome = { paths: string[] } | { enter: string } | { error: string } | undefined;

/** What happens when the chooser is confirmed on the text typed in a folder. */
export async function resolveChoice(
  { mode, filters }: ChooseRequest,
  folder: string,
  text: string,
): Promise<ChoiceOutcome> {
  const { path, kind } = await service.call('lookUp', { folder, text });
  if (mode.endsWith('-folder')) {
    if (kind === 'folder' || (!kind && mode === 'export-folder')) return { paths: [path] };
    return { error: `${basename(path)} is not a folder.` };
  }
  if (kind === 'folder') return { enter: path };
  if (mode !== 'save-file') return kind ? { paths: [path] } : { error: `${path} does not exist.` };

  const target = fileToSave(path, filters);
  if (!(await service.call('lookUp', { folder, text: target })).kind) return { paths: [target] };
  const answer = await ask({
    title: 'Replace the file?',
    message: `${basename(target)} exists already in ${dirname(target)}.`,
    answers: { cancel: 'Cancel', replace: 'Replace' },
  });
  return answer === 'replace' ? { paths: [target] } : undefined;
}

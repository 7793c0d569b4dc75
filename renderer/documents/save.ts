import { safeFileName } from '@shared/files/file-name';
import { toErrorRecord } from '@shared/problems/problem';
import { FILE_FILTERS } from '../host/file-filters';
import { service } from '../host/host';
import { choose } from '../store/choose-files';
import { documentName, isDirty, useDocument } from '../store/document';
import { asJob } from '../store/jobs';
import { ask } from '../store/questions';
import { remember } from './recent';

/** The save that is under way. A second one waits for it, or it would take that one for someone else's change. */
let saving: Promise<unknown> = Promise.resolve();

/** False if the artist canceled. */
export async function save(): Promise<boolean> {
  const { path } = useDocument.getState();
  if (!path) return saveAs();
  try {
    await write(path, { guarded: true });
    return true;
  } catch (error) {
    const { code, message } = toErrorRecord(error);
    if (code !== 'changed-on-disk') throw error;
    const answer = await ask({
      title: 'The file has changed',
      message: `${message} Save under another name to keep both versions.`,
      answers: { cancel: 'Cancel', replace: 'Replace it', copy: 'Save as…' },
    });
    if (answer === 'replace') await write(path, { guarded: false });
    return answer === 'copy' ? saveAs() : answer === 'replace';
  }
}

export async function saveAs(): Promise<boolean> {
  const document = useDocument.getState();
  const [path] = await choose({
    mode: 'save-file',
    title: 'Save the project',
    name: `${safeFileName(documentName(document))}.veneer`,
    defaultPath: document.path,
    filters: [FILE_FILTERS.project],
  });
  if (path) await write(path, { guarded: false });
  return path !== undefined;
}

async function write(path: string, { guarded }: { guarded: boolean }): Promise<void> {
  const written = saving.then(async () => {
    const { id, project, revision, diskVersion } = useDocument.getState();
    const { version } = await service.call('save', {
      path,
      project,
      replaces: guarded ? diskVersion : undefined,
    });
    if (useDocument.getState().id === id)
      useDocument.setState({ path, diskVersion: version, savedRevision: revision });
    await remember(path);
  });
  saving = written.catch(() => undefined);
  await asJob('Saving', () => written);
}

/** Asks about unsaved work before the document is replaced. False if the artist wants to stay. */
export async function mayLeaveDocument(): Promise<boolean> {
  const document = useDocument.getState();
  if (!isDirty(document)) return true;
  const answer = await ask({
    title: 'Save your changes?',
    message: `${documentName(document)} has changes that are not saved.`,
    answers: { discard: "Don't save", cancel: 'Cancel', save: 'Save' },
  });
  return answer === 'save' ? save() : answer === 'discard';
}

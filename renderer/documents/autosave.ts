import type { Recovery } from '@shared/hosts/service-protocol';
import { toErrorRecord } from '@shared/problems/problem';
import { service } from '../host/host';
import { documentName, isDirty, replaceDocument, useDocument } from '../store/document';
import { asJob } from '../store/jobs';
import { setProblems } from '../store/problems';
import { ask } from '../store/questions';

/** Counted from the first edit after the last autosave. */
const DELAY_MS = 2000;

let timer: number | undefined;
/** Keeps a discard from overtaking the autosave that it is meant for. */
let queue: Promise<unknown> = Promise.resolve();

/** Keeps a copy of unsaved work in the artist's settings folder, for as long as it is unsaved. */
export function keepAutosaves(): void {
  useDocument.subscribe((state, previous) => {
    if (isDirty(previous) && (state.id !== previous.id || !isDirty(state))) void discardAutosave(previous.id);
    if (isDirty(state) && state.revision !== previous.revision)
      timer ??= window.setTimeout(autosave, DELAY_MS);
  });
}

function autosave(): void {
  // Postponed during a drag, which needs the CPU.
  timer = useDocument.getState().dragging ? window.setTimeout(autosave, DELAY_MS / 4) : undefined;
  if (timer) return;
  queue = queue.then(async () => {
    const document = useDocument.getState();
    if (!isDirty(document)) return;
    const { id, path, project } = document;
    try {
      await service.call('autosave', { id, path, project, name: documentName(document) });
      setProblems('autosave', []);
    } catch (error) {
      const message = `Autosave failed, so save your work yourself. ${toErrorRecord(error).message}`;
      setProblems('autosave', [{ code: 'autosave-failed', message }]);
    }
  });
}

export async function discardAutosave(id: string): Promise<void> {
  // A failure is harmless: the autosave is offered again at the next start.
  await (queue = queue.then(() => service.call('discard', { id })).catch(() => undefined));
}

/** Offers each in turn, and tells whether one was opened. */
export async function offerRecoveries(recoveries: Recovery[]): Promise<boolean> {
  for (const { id, name, path, savedAt } of recoveries) {
    const answer = await ask({
      title: 'Recover unsaved work?',
      message: `Veneer closed before ${name} was saved. It kept a copy at ${new Date(savedAt).toLocaleString()}.`,
      answers: { discard: 'Discard it', later: 'Ask next time', recover: 'Recover' },
    });
    if (answer === 'discard') await discardAutosave(id);
    if (answer !== 'recover') continue;
    const { project, version } = await asJob('Recovering', () => service.call('recover', { id }));
    replaceDocument(project, { title: name, path, diskVersion: version }, id);
    return true;
  }
  return false;
}

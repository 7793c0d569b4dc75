import { thumbnailPath, type LibraryEntry } from '@shared/library/library';
import type { MenuEntry } from '../controls/menu';
import { operationsOf } from '../engine/engine';
import type * as ownFiles from '../engine/operations/own-files';
import { service } from '../host/host';
import { asJob } from '../store/jobs';
import { notify, reportError } from '../store/notices';
import { ask, askForName } from '../store/questions';
import { readLibrary } from './library-store';

const engine = operationsOf<typeof ownFiles>('own-files');

async function rename({ path, item }: LibraryEntry): Promise<void> {
  const name = await askForName('Rename the material', 'Projects that use it stay as they are.', item.name);
  if (!name) return;
  await asJob(undefined, async () => {
    for (const old of await engine.renameItem({ path, name }))
      await service.call('discardOwn', { path: old });
    await readLibrary();
  });
}

async function remove({ path, item }: LibraryEntry): Promise<void> {
  const answer = await ask({
    title: `Delete ${item.name}?`,
    message: 'It leaves your library. Projects that use it stay as they are.',
    answers: { keep: 'Cancel', remove: 'Delete' },
  });
  if (answer !== 'remove') return;
  await asJob(undefined, async () => {
    const kept = await service.call('discardOwn', { path });
    if (await service.files.stat(thumbnailPath(path)))
      await service.call('discardOwn', { path: thumbnailPath(path) });
    notify('info', `Deleted ${item.name}. Its file is kept as ${kept}.`);
    await readLibrary();
  });
}

/** What an item's context menu adds for the artist's own. */
export function ownItemMenu(entry: LibraryEntry): MenuEntry[] {
  if (!entry.own) return [];
  return [
    'separator',
    { label: 'Rename…', run: () => void rename(entry).catch(reportError) },
    { label: 'Delete…', run: () => void remove(entry).catch(reportError) },
  ];
}

import { TextCursorInput, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FoundPreset } from '@shared/export/targets/presets';
import { dirname, join } from '@shared/files/paths';
import { presetSchema } from '@shared/project/settings/export-preset';
import { IconButton } from '../controls/button';
import { service } from '../host/host';
import { edit } from '../store/document';
import { asJob } from '../store/jobs';
import { notify, reportError } from '../store/notices';
import { ask, askForName } from '../store/questions';
import { listPresets } from './run-export';

async function rename(path: string, old: string): Promise<string | undefined> {
  const name = await askForName(
    'Rename the preset',
    'Other projects and scripts that use it need the new name.',
    old,
  );
  if (!name) return undefined;
  const { error } = presetSchema.shape.name.safeParse(name);
  if (error) return void notify('warning', `${error.issues[0].message}.`);
  return asJob(undefined, async () => {
    const isTaken = (other: FoundPreset): boolean =>
      other.path !== path && other.name.toLowerCase() === name.toLowerCase();
    if ((await listPresets(undefined)).some(isTaken))
      return void notify('warning', `There is a preset named ${name} already; choose another name.`);
    // In this order, a name that differs only in letter case works on every file system.
    const kept = await service.call('discardOwn', { path });
    await service.files.write(join(dirname(path), `${name}.json`), await service.files.read(kept));
    return name;
  });
}

async function remove(path: string, name: string): Promise<string | undefined> {
  const answer = await ask({
    title: `Delete the ${name} preset?`,
    message: 'Other projects and scripts that use it will need another.',
    answers: { keep: 'Cancel', remove: 'Delete' },
  });
  if (answer !== 'remove') return undefined;
  const kept = await asJob(undefined, () => service.call('discardOwn', { path }));
  notify('info', `Deleted the ${name} preset. Its file is kept as ${kept}.`);
  return 'maps';
}

/** Renames or deletes the chosen preset, if it is the artist's own. `onChanged` should list the presets again. */
export function OwnPresetButtons({
  preset,
  onChanged,
}: {
  preset?: FoundPreset;
  onChanged(): void;
}): ReactNode {
  const path = preset?.origin === 'user' ? preset.path : undefined;
  if (!preset || !path) return null;
  const run = (action: typeof rename) => (): void =>
    void action(path, preset.name)
      .then((next) => {
        if (!next) return;
        edit('Change the export preset', (project) => (project.export.preset = next));
        onChanged();
      })
      .catch(reportError);
  return (
    <>
      <IconButton icon={TextCursorInput} label="Rename your preset" onClick={run(rename)} />
      <IconButton icon={Trash2} label="Delete your preset" onClick={run(remove)} />
    </>
  );
}

import type { FolderEntry } from '@shared/files/files';
import { basename, dirname, isAbsolute, join } from '@shared/files/paths';
import type { ChooseRequest } from '@shared/hosts/desktop-bridge';
import { fileToSave } from '@shared/hosts/file-to-save';
import { service, startup } from '../host/host';
import { ask } from '../store/questions';

type Outcome = { paths: string[] } | { enter: string } | { error: string } | undefined;

/** Takes a name, a whole path, `~`, and the quotes that Windows puts around a copied path. */
export function typedPath(folder: string, typed: string): string {
  const text = typed
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .replace(/^~(?=$|[\\/])/, () => startup.homeFolder);
  return (isAbsolute(text) ? join(text) : join(folder, text)).replace(/(?<=[^:/])\/$/, '');
}

async function kindAt(path: string): Promise<FolderEntry['kind'] | undefined> {
  if (dirname(path) === path) return 'folder';
  const siblings = await service.call('browse', { path: dirname(path) }).catch(() => []);
  return siblings.find(({ name }) => name === basename(path))?.kind;
}

/** What happens when the chooser is confirmed on a path. */
export async function resolveChoice({ mode, filters }: ChooseRequest, path: string): Promise<Outcome> {
  const kind = await kindAt(path);
  if (mode === 'open-folder' || mode === 'export-folder') {
    if (kind === 'folder' || (!kind && mode === 'export-folder')) return { paths: [path] };
    return { error: `${basename(path)} is not a folder.` };
  }
  if (kind === 'folder') return { enter: path };
  if (mode !== 'save-file') return kind ? { paths: [path] } : { error: `${path} does not exist.` };

  const target = fileToSave(path, filters);
  if (!(await kindAt(target))) return { paths: [target] };
  const answer = await ask({
    title: 'Replace the file?',
    message: `${basename(target)} exists already in ${dirname(target)}.`,
    answers: { cancel: 'Cancel', replace: 'Replace' },
  });
  return answer === 'replace' ? { paths: [target] } : undefined;
}

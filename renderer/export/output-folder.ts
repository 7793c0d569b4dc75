import { counted } from '@shared/problems/counted';
import { service } from '../host/host';
import { choose } from '../store/choose-files';
import { currentProject, edit } from '../store/document';
import { notify } from '../store/notices';

export type Owner = 'export' | 'atlas';

/** Asks for a folder, and keeps it in the project. */
export async function chooseFolder(owner: Owner): Promise<string | undefined> {
  const title = owner === 'export' ? 'Export to' : 'Write the atlas to';
  const [folder] = await choose({
    mode: 'export-folder',
    title,
    defaultPath: currentProject()[owner].folder,
  });
  if (folder) edit(`Change the ${owner} folder`, (draft) => (draft[owner].folder = folder));
  return folder;
}

/** A project may come from someone else, so the folder in it counts only if the artist has chosen it here. */
export async function writableFolder(owner: Owner): Promise<string | undefined> {
  const { folder } = currentProject()[owner];
  return folder && (await service.call('mayWrite', { path: folder })) ? folder : chooseFolder(owner);
}

export function notifyWritten(paths: string[], folder: string): void {
  notify('info', `Wrote ${counted(paths.length, 'file')} to ${folder}.`);
}

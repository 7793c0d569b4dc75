import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { existsSync } from 'node:fs';
import { resolve, toSystemPath } from '@shared/files/paths';
import type { ChooseRequest } from '@shared/hosts/desktop-bridge';
import { fileToSave } from '@shared/hosts/file-to-save';
import { mayReach } from './files/network-shares';

const PROPERTIES: Record<Exclude<ChooseRequest['mode'], 'save-file'>, OpenDialogOptions['properties']> = {
  'open-file': ['openFile'],
  'open-files': ['openFile', 'multiSelections'],
  'open-folder': ['openDirectory'],
  'shelf-folder': ['openDirectory'],
  'export-folder': ['openDirectory', 'createDirectory', 'promptToCreate'],
};

/** The chosen paths, with forward slashes. */
export async function chooseFiles(window: BrowserWindow, request: ChooseRequest): Promise<string[]> {
  const { defaultPath } = request;
  const options = {
    title: request.title,
    // The folder may come from a stranger's project, and the dialog would connect to its share.
    ...(defaultPath && mayReach(defaultPath) && { defaultPath: toSystemPath(defaultPath) }),
    filters: request.filters?.map(({ name, extensions }) => ({ name, extensions: [...extensions] })),
  };
  if (request.mode !== 'save-file') {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      ...options,
      properties: PROPERTIES[request.mode],
    });
    return canceled ? [] : filePaths.map((path) => resolve(path));
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return [];
  const typed = resolve(filePath);
  const path = fileToSave(typed, request.filters);
  if (path === typed) return [path];
  // Linux adds no extension, and so has not asked about a file of the full name.
  return existsSync(path) ? chooseFiles(window, { ...request, defaultPath: path }) : [path];
}

export async function askToSave(window: BrowserWindow, name: string): Promise<'save' | 'discard' | 'cancel'> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save your changes to ${name}?`,
    detail: 'They are lost unless you save them.',
    buttons: ['Save', "Don't save", 'Cancel'],
    defaultId: 0,
    cancelId: 2,
    noLink: true,
  });
  return (['save', 'discard', 'cancel'] as const)[response];
}

/** Whether to close without saving. */
export async function askToCloseHungPage(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'The editor is not responding, and has not saved yet.',
    detail:
      'If you wait, it saves and closes once it recovers. If you close it, the next start offers the last autosave.',
    buttons: ['Wait', 'Close anyway'],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  return response === 1;
}

/** Whether to load the page again. */
export async function askToReload(window: BrowserWindow, reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The editor stopped (${reason}).`,
    detail: 'When it starts again, it offers the autosave of any unsaved work.',
    buttons: ['Start again', 'Quit'],
    cancelId: 1,
  });
  return response === 0;
}

import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { existsSync } from 'node:fs';
import { normalize } from 'node:path';
import { resolve } from '@shared/files/paths';
import type { ChooseRequest } from '@shared/hosts/desktop-bridge';
import { fileToSave } from '@shared/hosts/file-to-save';

const PROPERTIES: Record<Exclude<ChooseRequest['mode'], 'save-file'>, OpenDialogOptions['properties']> = {
  'open-file': ['openFile'],
  'open-files': ['openFile', 'multiSelections'],
  'open-folder': ['openDirectory'],
  'export-folder': ['openDirectory', 'createDirectory', 'promptToCreate'],
};

/** The chosen paths, with forward slashes. */
export async function chooseFiles(window: BrowserWindow, request: ChooseRequest): Promise<string[]> {
  const options = {
    title: request.title,
    defaultPath: request.defaultPath && normalize(request.defaultPath),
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

import { create } from 'zustand';
import { dirname, join } from '@shared/files/paths';
import type { ChooseRequest } from '@shared/hosts/desktop-bridge';
import { desktop, service, startup } from '../host/host';
import { useDocument } from './document';

export interface PendingChoice {
  request: ChooseRequest & { defaultPath: string };
  answer(paths: string[]): void;
}

/** The request that the in-page chooser shows. */
export const useChooser = create<{ pending?: PendingChoice }>(() => ({}));

let lastFolder: string | undefined;

/**
 * Asks the artist for paths, and grants the page access to them. Canceling gives none.
 * `name` suggests a file name for saving, in the folder that was used last.
 */
export async function choose({ name, ...wanted }: ChooseRequest & { name?: string }): Promise<string[]> {
  const { path } = useDocument.getState();
  const folder = lastFolder ?? (path ? dirname(path) : desktop ? startup.homeFolder : startup.workingFolder);
  const request = { ...wanted, defaultPath: wanted.defaultPath ?? join(folder, name ?? '') };
  const paths = desktop ? await desktop.choose(request) : await chooseInPage(request);
  if (paths.length > 0) lastFolder = dirname(paths[0]);
  return paths;
}

async function chooseInPage(request: PendingChoice['request']): Promise<string[]> {
  useChooser.getState().pending?.answer([]);
  const paths = await new Promise<string[]>((answer) =>
    useChooser.setState({ pending: { request, answer } }),
  );
  useChooser.setState((state) => (state.pending?.request === request ? { pending: undefined } : state));
  await service.call('choose', { paths, mode: request.mode });
  return paths;
}

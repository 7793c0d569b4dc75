import { readFile } from 'node:fs/promises';
import * as z from 'zod';
import { formatJson } from '@shared/files/format-json';
import { join, pathKey } from '@shared/files/paths';
import { encodeText } from '@shared/files/text';
import { writeAtomically } from './write-atomically';

const MAX_RECENT = 10;
const MAX_EXPORT_FOLDERS = 50;

const settingsSchema = z.object({
  recent: z.array(z.string()).catch([]),
  exportFolders: z.array(z.string()).catch([]),
  shelfFolders: z.array(z.string()).catch([]),
  preferences: z.record(z.string(), z.unknown()).catch({}),
});

type Settings = z.output<typeof settingsSchema>;

export interface SettingsStore {
  read(): Promise<Settings>;
  remember(path: string): Promise<string[]>;
  rememberExportFolder(path: string): Promise<void>;
  rememberShelfFolder(path: string): Promise<void>;
  forgetShelfFolder(path: string): Promise<void>;
  prefer(key: string, value: unknown): Promise<void>;
}

function putFirst(path: string, paths: string[], limit: number): string[] {
  return [path, ...paths.filter((each) => pathKey(each) !== pathKey(path))].slice(0, limit);
}

/** Recent files and the layout. They are a convenience, so a damaged or unwritable file stops nothing. */
export function createSettings(home: string): SettingsStore {
  const path = join(home, 'settings.json');
  let writing: Promise<unknown> = Promise.resolve();

  async function read(): Promise<Settings> {
    try {
      return settingsSchema.parse(JSON.parse(await readFile(path, 'utf8')));
    } catch {
      return { recent: [], exportFolders: [], shelfFolders: [], preferences: {} };
    }
  }

  function update(change: (settings: Settings) => Partial<Settings>): Promise<Settings> {
    const updated = writing.then(async () => {
      const old = await read();
      const settings = { ...old, ...change(old) };
      await writeAtomically(path, encodeText(formatJson(settings))).catch(() => undefined);
      return settings;
    });
    writing = updated;
    return updated;
  }

  return {
    read,
    async remember(file) {
      const settings = await update(({ recent }) => ({
        recent: putFirst(file, recent, MAX_RECENT),
      }));
      return settings.recent;
    },
    async rememberExportFolder(folder) {
      await update(({ exportFolders }) => ({
        exportFolders: putFirst(folder, exportFolders, MAX_EXPORT_FOLDERS),
      }));
    },
    async rememberShelfFolder(folder) {
      await update(({ shelfFolders }) => ({ shelfFolders: putFirst(folder, shelfFolders, Infinity) }));
    },
    async forgetShelfFolder(folder) {
      await update(({ shelfFolders }) => ({
        shelfFolders: shelfFolders.filter((each) => pathKey(each) !== pathKey(folder)),
      }));
    },
    async prefer(key, value) {
      await update(({ preferences }) => ({ preferences: { ...preferences, [key]: value } }));
    },
  };
}

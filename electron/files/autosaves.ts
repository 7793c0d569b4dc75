import { readdir, readFile } from 'node:fs/promises';
import * as z from 'zod';
import { formatJson } from '@shared/files/format-json';
import { join } from '@shared/files/paths';
import { encodeText } from '@shared/files/text';
import type { Recovery } from '@shared/hosts/service-protocol';
import { VeneerError } from '@shared/problems/problem';
import { removeScratch } from './remove-scratch';
import { writeAtomically } from './write-atomically';

const recordSchema = z.object({
  name: z.string(),
  path: z.string().optional(),
  savedAt: z.number(),
  processId: z.number().int().positive(),
  discarded: z.boolean().default(false),
});

type AutosaveRecord = z.output<typeof recordSchema>;

/** One folder for each open document: a whole project with its assets, and a record of the process that owns it. */
export interface Autosaves {
  projectPath(id: string): string;
  /** Records that the project at `projectPath` is complete, and that this process owns it. */
  record(recovery: Omit<Recovery, 'savedAt'>): Promise<void>;
  /** Stops offering it. Its files stay while this process lives, since a recovered project may still use them. */
  discard(id: string): Promise<void>;
  /** Discards it for good: an autosave that is still being written is not offered either. */
  close(id: string): Promise<void>;
  /** Newest first, without those of another editor that is running. */
  abandoned(): Promise<Recovery[]>;
}

export function createAutosaves(home: string): Autosaves {
  const root = join(home, 'recovery');

  function folderOf(id: string): string {
    if (/^[\w-]{1,64}$/.test(id)) return join(root, id);
    throw new VeneerError('bad-request', 'That is not the name of an autosave.');
  }

  const write = (id: string, record: AutosaveRecord): Promise<void> =>
    writeAtomically(join(folderOf(id), 'record.json'), encodeText(formatJson(record)));

  async function read(id: string): Promise<AutosaveRecord | undefined> {
    try {
      return recordSchema.parse(JSON.parse(await readFile(join(folderOf(id), 'record.json'), 'utf8')));
    } catch {
      return undefined;
    }
  }

  const closed = new Set<string>();
  let queue: Promise<unknown> = Promise.resolve();

  /** One change of a record at a time, so that the last one asked for stays. */
  function inTurn(change: () => Promise<void>): Promise<void> {
    const done = queue.then(change);
    queue = done.catch(() => undefined);
    return done;
  }

  const discard = (id: string): Promise<void> =>
    inTurn(async () => {
      const record = await read(id);
      if (record) await write(id, { ...record, processId: process.pid, discarded: true });
    });

  return {
    projectPath: (id) => join(folderOf(id), 'autosave.veneer'),
    record: ({ id, name, path }) =>
      inTurn(() =>
        write(id, { name, path, savedAt: Date.now(), processId: process.pid, discarded: closed.has(id) }),
      ),
    discard,
    close(id) {
      closed.add(id);
      return discard(id);
    },
    async abandoned() {
      const recoveries: Recovery[] = [];
      for (const id of await readdir(root).catch(() => [])) {
        const record = await read(id);
        if (!record) continue;
        const { name, path, savedAt, processId, discarded } = record;
        const running = isRunning(processId);
        if (discarded && !running) removeScratch(folderOf(id));
        // This process outlives a page that crashed or was reloaded.
        if (!discarded && (!running || processId === process.pid))
          recoveries.push({ id, name, path, savedAt });
      }
      return recoveries.sort((a, b) => b.savedAt - a.savedAt);
    },
  };
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch {
    return false;
  }
}

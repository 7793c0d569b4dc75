import { mkdtemp } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { Readable } from 'node:stream';
import { Hono } from 'hono';
import type { Files } from '@shared/files/files';
import { isAbsolute, join, resolve, shareOf } from '@shared/files/paths';
import type { ChooseRequest } from '@shared/hosts/desktop-bridge';
import type { Startup } from '@shared/hosts/service-protocol';
import { CACHE_LIMIT, type DiskCache } from '@shared/jobs/disk-cache';
import { toErrorRecord, VeneerError } from '@shared/problems/problem';
import { createAutosaves } from './autosaves';
import { CALL_INPUTS, type Calls } from './calls';
import { openDiskCache } from './disk-cache';
import { diskFiles, openForReading } from './disk-files';
import { fileError } from './file-error';
import { grantedFiles } from './granted-files';
import { createGrants, type Grants } from './grants';
import { userFolder } from './home-folder';
import { makeFolder } from './make-folder';
import { trustShareOf } from './network-shares';
import { ownFileCalls } from './own-file-calls';
import { projectCalls } from './project-calls';
import { removeScratch } from './remove-scratch';
import { pageHeaders, servePage, type PageSource } from './serve-page';
import { createSettings } from './settings';
import { typedPath } from './typed-path';
import { describeVersions } from './versions';

export interface ServiceOptions {
  page: PageSource;
  resources: string;
  home: string;
  /** Files to open at startup. */
  paths: string[];
  /** Lets the page list folders and grant itself the artist's choice, where there is no native dialog. */
  inPageChooser: boolean;
  disk?: Files;
}

export interface Service {
  handle(request: Request): Promise<Response>;
  /** Grants the page what the artist chose or dropped. */
  choose(paths: string[], mode: ChooseRequest['mode']): Promise<void>;
  /** For a document that is closed without saving. */
  discardAutosave(id: string): Promise<void>;
  /** Removes the scratch folder. */
  close(): void;
}

const STATUS_OF_CODE: Record<string, number> = {
  'bad-request': 400,
  'not-granted': 403,
  'missing-file': 404,
};

/**
 * Serves the editor's page and all of its file access, as one fetch handler. Electron mounts it on a custom scheme,
 * and `veneer edit --browser` on 127.0.0.1. `ServiceCalls` lists the routes.
 *
 * @example
 * const service = await createService({ page: { folder }, resources, home, paths: [], inPageChooser: false });
 * protocol.handle('veneer', service.handle);
 */
export async function createService(options: ServiceOptions): Promise<Service> {
  const { disk = diskFiles, home, resources, paths } = options;
  const grants = createGrants();
  const files = grantedFiles(disk, grants);
  const settings = createSettings(home);
  const autosaves = createAutosaves(home);
  const cache = openDiskCache(home);
  const scratch = resolve(await mkdtemp(join(tmpdir(), 'veneer-')));

  // The editor works without this folder, and says so when something is saved there.
  await makeFolder(userFolder(home)).catch(() => undefined);
  for (const path of [scratch, userFolder(home)]) await grants.grant(path, 'write');
  await choose([resources, ...paths], 'open-files');

  async function choose(chosen: string[], mode: ChooseRequest['mode']): Promise<void> {
    for (const path of chosen.map((each) => resolve(each))) {
      trustShareOf(path);
      if (mode === 'export-folder') {
        await makeFolder(path).catch((error: unknown) => {
          throw fileError('write', path, error);
        });
        await settings.rememberExportFolder(path);
      }
      if (mode === 'shelf-folder') await settings.rememberShelfFolder(path);
      await grants.grant(path, mode === 'save-file' || mode === 'export-folder' ? 'write' : 'read');
    }
  }

  async function startup(): Promise<Startup> {
    const { recent, exportFolders, shelfFolders, preferences } = await settings.read();
    for (const path of [...recent, ...shelfFolders]) grants.grantOnFirstUse(path, 'read');
    for (const path of exportFolders) grants.grantOnFirstUse(path, 'write');
    const samples = await disk.list(join(resources, 'samples')).catch(() => []);
    return {
      ...{ scratch, resources, paths, recent, preferences },
      versions: describeVersions(),
      userFolder: userFolder(home),
      workingFolder: resolve('.'),
      homeFolder: resolve(homedir()),
      samples: samples.map(({ name }) => join(resources, 'samples', name, `${name}.veneer`)),
      recoveries: await autosaves.abandoned(),
    };
  }

  const calls: Partial<Calls> = {
    startup,
    stat: (input) => Promise.all(input.paths.map(async (path) => (await files.stat(path)) ?? null)),
    list: ({ path }) => files.list(path),
    realPath: ({ path }) => files.realPath(path),
    mayWrite: ({ path }) => grants.allows(path, 'write'),
    locate: async ({ from, reference }) => (await files.locate(from, reference)) ?? null,
    remember: ({ path }) => grants.check(path, 'read').then(() => settings.remember(path)),
    async prefer({ key, value }) {
      await settings.prefer(key, value);
      if (key === CACHE_LIMIT.key) await cache.trim();
      return null;
    },
    // In development the code changes while its digest stays.
    cacheIsOn: async () => !('devServer' in options.page) && cache.isOn(),
    cacheUsage: cache.usage,
    clearCache: () => cache.trim(0).then(() => null),
    ...ownFileCalls({ userFolder: userFolder(home), grants, settings }),
    ...projectCalls({ disk, grants, autosaves, scratch }),
    ...(options.inPageChooser && {
      browse: ({ path }) => disk.list(path),
      async lookUp({ folder, text }) {
        const path = typedPath(folder, text.trim());
        // The folder may come from a project, but the text is the artist's own.
        if (shareOf(path) !== shareOf(folder) || isAbsolute(text.trim())) trustShareOf(path);
        return { path, kind: (await disk.stat(path))?.kind };
      },
      choose: (input) => choose(input.paths, input.mode).then(() => null),
    }),
  };
  const app = route(options.page, files, cache, grants, calls);
  return {
    choose,
    discardAutosave: autosaves.close,
    handle: async (request) => app.fetch(request),
    close: () => removeScratch(scratch),
  };
}

/** A `Response` would copy the bytes, and so would Node's own streams. */
function streamOf(bytes: Uint8Array): ReadableStream {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

function bytesResponse(body: ReadableStream, size: number): Response {
  const headers = {
    'Content-Type': 'application/octet-stream',
    'Cache-Control': 'no-store',
    'X-Size': `${size}`,
  };
  return new Response(body, { headers });
}

function route(
  page: PageSource,
  files: Files,
  cache: DiskCache,
  grants: Grants,
  calls: Partial<Calls>,
): Hono {
  const app = new Hono();
  app.use(async (c, next) => {
    await next();
    for (const [name, value] of Object.entries(pageHeaders(page))) c.header(name, value);
  });
  app.onError((error) => {
    const record = toErrorRecord(error);
    return Response.json(record, { status: STATUS_OF_CODE[record.code] ?? 422 });
  });
  app.get('/api/file', async (c) => {
    const path = c.req.query('path') ?? '';
    await grants.check(path, 'read');
    const { handle, size } = await openForReading(path);
    const stream = handle.createReadStream({ highWaterMark: 2 ** 20 });
    return bytesResponse(Readable.toWeb(stream) as ReadableStream, size);
  });
  app.get('/api/cache', async (c) => {
    const bytes = await cache.read(c.req.query('name') ?? '');
    return bytes ? bytesResponse(streamOf(bytes), bytes.length) : c.body(null, 204);
  });
  app.put('/api/cache', async (c) => {
    await cache.write(c.req.query('name') ?? '', new Uint8Array(await c.req.arrayBuffer()));
    return Response.json(null);
  });
  app.put('/api/file', async (c) => {
    await files.write(c.req.query('path') ?? '', new Uint8Array(await c.req.arrayBuffer()));
    return Response.json(null);
  });
  for (const [name, call] of Object.entries(calls)) {
    app.post(`/api/${name}`, async (c) => {
      const input = CALL_INPUTS[name as keyof Calls].safeParse(await c.req.json().catch(() => undefined));
      if (!input.success) throw new VeneerError('bad-request', `The request to ${name} is malformed.`);
      return Response.json(await call(input.data as never));
    });
  }
  app.get('*', (c) => servePage(page, c.req.raw));
  return app;
}

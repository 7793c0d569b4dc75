import type { Files } from '@shared/files/files';
import type { ServiceCalls, ServiceInput, ServiceOutput } from '@shared/hosts/service-protocol';
import type { DiskCache } from '@shared/jobs/disk-cache';
import { allocateShared } from '@shared/jobs/shared-memory';
import { fromErrorRecord, VeneerError, type ErrorRecord } from '@shared/problems/problem';

interface ServiceClient {
  call<Name extends keyof ServiceCalls>(name: Name, input: ServiceInput<Name>): Promise<ServiceOutput<Name>>;
  files: Files;
  disk: DiskCache;
}

/** The file service, from the page or from a worker. Electron's scheme needs no token. */
export function connectToService(token: string): ServiceClient {
  async function request(route: string, init: RequestInit): Promise<Response> {
    const response = await fetch(`/api/${route}`, {
      ...init,
      headers: { Authorization: `Bearer ${token}` },
    }).catch(() => undefined);
    if (response?.ok) return response;
    if (response && response.status !== 401) throw fromErrorRecord((await response.json()) as ErrorRecord);
    throw new VeneerError(
      'host-gone',
      'The Veneer process that served this page has stopped; start it again.',
    );
  }

  const call: ServiceClient['call'] = async (name, input) =>
    (await request(name, { method: 'POST', body: JSON.stringify(input) })).json();

  let batch: { paths: string[]; infos: Promise<ServiceOutput<'stat'>> } | undefined;

  /** Those asked for together, as for all files of a folder, share one request. */
  async function stat(path: string): ReturnType<Files['stat']> {
    const paths: string[] = [];
    const own = (batch ??= {
      paths,
      infos: Promise.resolve().then(() => {
        batch = undefined;
        return call('stat', { paths });
      }),
    });
    const index = own.paths.push(path) - 1;
    return (await own.infos)[index] ?? undefined;
  }

  const fileRoute = (path: string): string => `file?path=${encodeURIComponent(path)}`;

  async function bytesOf(response: Response): Promise<Uint8Array> {
    const bytes = allocateShared(Uint8Array, Number(response.headers.get('X-Size')));
    const reader = response.body?.getReader();
    let filled = 0;
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      // The file may grow while it is read.
      const part = chunk.value.subarray(0, bytes.length - filled);
      bytes.set(part, filled);
      filled += part.length;
    }
    return bytes.subarray(0, filled);
  }

  return {
    call,
    disk: {
      runtime: navigator.userAgent,
      isOn: () => call('cacheIsOn', {}).catch(() => false),
      read: (name) =>
        request(`cache?name=${name}`, {})
          .then((response) => (response.status === 200 ? bytesOf(response) : undefined))
          .catch(() => undefined),
      async write(name, bytes) {
        await request(`cache?name=${name}`, { method: 'PUT', body: new Blob([bytes]) }).catch(
          () => undefined,
        );
      },
    },
    files: {
      read: async (path) => bytesOf(await request(fileRoute(path), {})),
      async write(path, bytes) {
        const own =
          bytes.buffer instanceof ArrayBuffer ? (bytes as Uint8Array<ArrayBuffer>) : new Uint8Array(bytes);
        await request(fileRoute(path), { method: 'PUT', body: own });
      },
      list: (path) => call('list', { path }),
      stat,
      realPath: (path) => call('realPath', { path }),
      locate: async (from, reference) => (await call('locate', { from, reference })) ?? undefined,
    },
  };
}

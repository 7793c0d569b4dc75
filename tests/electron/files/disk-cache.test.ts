import { mkdirSync, readdirSync, readFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openDiskCache } from '../../../electron/files/disk-cache';
import { createSettings } from '../../../electron/files/settings';
import { temporaryFolder } from '../../fixtures/context';
import { testService } from '../../fixtures/service';

beforeEach(() => void vi.stubEnv('VENEER_CACHE', ''));
afterEach(() => void vi.unstubAllEnvs());

const bytesOf = (length: number, value: number) => new Uint8Array(length).fill(value);

async function cacheOf(limitBytes?: number) {
  const home = temporaryFolder();
  if (limitBytes !== undefined) await createSettings(home).prefer('cacheGigabytes', limitBytes / 1e9);
  const folder = join(home, 'cache');
  return {
    home,
    folder,
    cache: openDiskCache(home),
    pathOf: (name: string) => join(folder, `${name}.veneer-cache`),
  };
}

test('an entry that is cut short, changed, emptied or under another name is a miss', async () => {
  const { cache, pathOf } = await cacheOf();
  await cache.write('a', bytesOf(1000, 7));
  expect(new Uint8Array((await cache.read('a'))!)).toEqual(bytesOf(1000, 7));
  const whole = readFileSync(pathOf('a'));
  writeFileSync(pathOf('b'), whole);
  expect(await cache.read('b')).toBeUndefined();
  for (const length of [1003, 500, 4, 3, 0]) {
    truncateSync(pathOf('a'), length);
    expect(await cache.read('a')).toBeUndefined();
  }
  for (const damaged of [Buffer.from(whole).fill(0, 400, 401), Buffer.alloc(whole.length)]) {
    writeFileSync(pathOf('a'), damaged);
    expect(await cache.read('a')).toBeUndefined();
  }
});

test("past its limit it drops what was used longest ago, and never someone else's file", async () => {
  const { cache, folder, pathOf } = await cacheOf(3500);
  mkdirSync(folder);
  const abandoned = pathOf('x.0123456789ab.partial');
  for (const path of [join(folder, 'thesis.txt'), abandoned]) {
    writeFileSync(path, 'old');
    utimesSync(path, 1, 1);
  }
  for (const [age, name] of ['a', 'b', 'c'].entries()) {
    await cache.write(name, bytesOf(1000, age));
    utimesSync(pathOf(name), 100 + age, 100 + age);
  }
  await cache.read('a');
  await cache.write('d', bytesOf(1000, 3));
  await cache.write('huge', bytesOf(3000, 4));
  expect(readdirSync(folder).sort()).toEqual([
    'a.veneer-cache',
    'c.veneer-cache',
    'd.veneer-cache',
    'thesis.txt',
  ]);
  await cache.trim(0);
  expect(readdirSync(folder)).toEqual(['thesis.txt']);
});

test('users that write, read and trim one folder at once get whole entries or none', async () => {
  const { home, cache } = await cacheOf(450_000);
  let hits = 0;
  await Promise.all(
    Array.from({ length: 6 }, async (_, user) => {
      const own = openDiskCache(home);
      for (let turn = 0; turn < 12; turn++) {
        const entry = (user + turn) % 6;
        await own.write(`entry-${entry}`, bytesOf(100_000, entry));
        const read = await own.read(`entry-${entry}`);
        if (read) hits++;
        expect(!read || Buffer.from(read).equals(bytesOf(100_000, entry))).toBe(true);
      }
    }),
  );
  expect(hits).toBeGreaterThan(0);
  expect((await cache.usage()).bytes).toBeLessThanOrEqual(450_000);
});

test('it is off at a limit of 0 and by VENEER_CACHE, and a folder that cannot be written stops nothing', async () => {
  const limited = await cacheOf(0);
  vi.stubEnv('VENEER_CACHE', 'OFF');
  const switched = await cacheOf();
  for (const { cache, home } of [limited, switched]) {
    await cache.write('a', bytesOf(10, 1));
    expect([await cache.isOn(), readdirSync(home).includes('cache')]).toEqual([false, false]);
  }
  vi.stubEnv('VENEER_CACHE', join(limited.home, 'settings.json/cache'));
  const { cache } = await cacheOf();
  await cache.write('a', bytesOf(10, 1));
  expect(await cache.read('a')).toBeUndefined();
});

test('the page reaches entries by name alone, and lowering the limit frees the disk at once', async () => {
  const { root, request, call } = await testService();
  const entry = (name: string, init?: RequestInit) =>
    request(`/api/cache?name=${encodeURIComponent(name)}`, init);
  for (const name of ['a', '../escaped']) await entry(name, { method: 'PUT', body: bytesOf(100, 5) });
  expect(new Uint8Array(await (await entry('a')).arrayBuffer())).toEqual(bytesOf(100, 5));
  expect((await entry('../escaped')).status).toBe(204);
  expect(readdirSync(join(root, 'home')).sort()).toEqual(['cache', 'user']);
  await call('prefer', { key: 'cacheGigabytes', value: 0 });
  expect(await call('cacheUsage', {})).toEqual({ bytes: 0, folder: join(root, 'home/cache') });
});

import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { testService } from '../../fixtures/service';

it("moves the artist's own files aside, and no others", async () => {
  const { service, job, call } = await testService();
  const presets = join((await call('startup', {})).userFolder, 'presets');
  mkdirSync(presets);
  for (const text of ['first', 'second']) {
    writeFileSync(join(presets, 'a.json'), text);
    expect(readFileSync(await call('discardOwn', { path: join(presets, 'a.json') }), 'utf8')).toBe(text);
  }
  expect(readFileSync(join(presets, 'deleted/a.json'), 'utf8')).toBe('first');

  await service.choose([job], 'export-folder');
  writeFileSync(join(job, 'b.png'), 'b');
  symlinkSync(job, join(presets, 'link'));
  for (const path of [join(job, 'b.png'), join(presets, 'link/b.png'), presets])
    expect(await call('discardOwn', { path })).toMatchObject({ code: 'not-granted' });
  expect(existsSync(join(job, 'b.png'))).toBe(true);
});

it('lets later runs read a shelf folder, but not write it, until it is forgotten', async () => {
  const { service, root, job, call } = await testService();
  const path = join(job, 'a.png');
  writeFileSync(path, 'a');
  async function accessInNextRun() {
    const next = await testService({ home: join(root, 'home') });
    await next.call('startup', {});
    return [(await next.file(path)).status, (await next.file(path, { method: 'PUT', body: 'b' })).status];
  }
  await service.choose([job], 'shelf-folder');
  expect(await accessInNextRun()).toEqual([200, 403]);
  await call('forgetFolder', { path: job });
  expect(await accessInNextRun()).toEqual([403, 403]);
});

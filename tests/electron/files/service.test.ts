import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../../electron/files/disk-files';
import { fileError } from '../../../electron/files/file-error';
import { projectWithImage } from '../../fixtures/project-with-image';
import { testService } from '../../fixtures/service';

const PUT = { method: 'PUT', body: 'new' };

describe('grants', () => {
  it('reads what was chosen, and nothing beside it', async () => {
    const { service, job, secret, file, call } = await testService();
    writeFileSync(join(job, 'a.png'), 'a');
    writeFileSync(`${job}-other.png`, 'b');
    await service.choose([job], 'open-folder');
    expect(await (await file(join(job, 'a.png'))).text()).toBe('a');
    for (const path of [
      secret,
      `${job}/../secret.txt`,
      `${job}\\..\\secret.txt`,
      `${job}-other.png`,
      'secret.txt',
      '',
    ]) {
      expect((await file(path)).status, path).toBe(403);
    }
    expect(await call('stat', { paths: [secret] })).toEqual([null]);
    expect(await call('list', { path: join(job, '..') })).toMatchObject({ code: 'not-granted' });
    expect((await file(join(job, 'a.png'), PUT)).status).toBe(403);
  });

  it('follows no symbolic link out of a granted folder', async () => {
    const { service, root, job, secret, file } = await testService();
    symlinkSync(secret, join(job, 'link.png'));
    symlinkSync(root, join(job, 'up'));
    symlinkSync(join(root, 'absent.txt'), join(job, 'dangling.png'));
    await service.choose([job], 'export-folder');
    for (const name of ['link.png', 'up/secret.txt']) expect((await file(join(job, name))).status).toBe(403);
    for (const name of ['link.png', 'up/new/x.png'])
      expect((await file(join(job, name), PUT)).status).toBe(403);
    await file(join(job, 'dangling.png'), PUT);
    expect(readFileSync(secret, 'utf8')).toBe('secret');
    expect(['absent.txt', 'new'].filter((name) => existsSync(join(root, name)))).toEqual([]);
    expect((await file(join(job, 'sub/ok.png'), PUT)).status).toBe(200);
  });

  it('grants the files that an opened file names, and none that the page makes up', async () => {
    const { service, job, secret, file, call } = await testService();
    const [from, image] = [join(job, 'a.mtl'), join(job, 'wood.png')];
    writeFileSync(from, 'map_Kd C:\\art\\WOOD.png');
    writeFileSync(image, 'wood');
    await service.choose([from], 'open-file');
    expect(await call('locate', { from, reference: '../secret.txt' })).toBeNull();
    expect(await call('locate', { from, reference: 'C:\\art\\WOOD.png' })).toBe(image);
    expect([(await file(image)).status, (await file(secret)).status]).toEqual([200, 403]);
  });

  it('saves no project that names a file which was not granted', async () => {
    const { service, job, secret, call } = await testService();
    const path = join(job, 'p.veneer');
    expect(await call('save', { path, project: createProject() })).toMatchObject({ code: 'not-granted' });
    await service.choose([path], 'save-file');
    expect(await call('save', { path, project: projectWithImage(secret) })).toMatchObject({
      code: 'not-granted',
    });
    expect(existsSync(path)).toBe(false);
  });

  it('lets the page choose for itself only in the browser host', async () => {
    const { request, secret } = await testService();
    const body = JSON.stringify({ paths: [secret], mode: 'open-file', path: '/' });
    for (const name of ['choose', 'browse'])
      expect((await request(`/api/${name}`, { method: 'POST', body })).status).toBe(404);
  });
});

it('serves the page isolated, and no file outside its folder', async () => {
  const { request } = await testService();
  const page = await request('/');
  expect(await page.text()).toBe('<p>page</p>');
  expect(page.headers.get('Cross-Origin-Embedder-Policy')).toBe('require-corp');
  expect(page.headers.get('Content-Security-Policy')).toContain("script-src 'self' 'unsafe-eval';");
  for (const route of ['/..%2fsecret.txt', '/..%5csecret.txt', '/%'])
    expect((await request(route)).status).toBe(404);
});

describe('saving', () => {
  it("notices someone else's change", async () => {
    const { service, job, call } = await testService();
    const path = join(job, 'p.veneer');
    await saveProject(diskFiles, createProject(), path);
    await service.choose([path], 'open-file');
    const { project, version } = await call('open', { path });
    const next = await call('save', { path, project, replaces: version });
    writeFileSync(path, 'theirs');
    expect(await call('save', { path, project, replaces: next.version })).toMatchObject({
      code: 'changed-on-disk',
    });
    expect(readFileSync(path, 'utf8')).toBe('theirs');
  });

  it.each([
    ['ENOSPC', 'the disk is full'],
    ['EROFS', 'the disk is read-only'],
    ['EACCES', 'permission is denied'],
  ])('keeps the old project when an asset meets %s', async (code, cause) => {
    const write = async (path: string) => Promise.reject(fileError('write', path, { code }));
    const { service, job, call } = await testService({ disk: { ...diskFiles, write } });
    const [path, asset] = [join(job, 'p.veneer'), join((await call('startup', {})).scratch, 'bake.png')];
    writeFileSync(path, 'old');
    writeFileSync(asset, 'bake');
    await service.choose([path], 'save-file');
    expect((await call('save', { path, project: projectWithImage(asset) })).message).toContain(cause);
    expect(readFileSync(path, 'utf8')).toBe('old');
  });

  it('offers an autosave with its assets to the next run, until it is discarded', async () => {
    const first = await testService();
    const asset = join((await first.call('startup', {})).scratch, 'bake.png');
    writeFileSync(asset, 'bake');
    await first.call('autosave', { id: 'one', name: 'Rock', project: projectWithImage(asset) });
    first.service.close();

    const { call, file } = await testService({ home: join(first.root, 'home') });
    expect((await call('startup', {})).recoveries).toMatchObject([{ id: 'one', name: 'Rock' }]);
    const { project } = await call('recover', { id: 'one' });
    expect(await (await file(project.materials[0].layers[0].channels.diffuse.source.file)).text()).toBe(
      'bake',
    );
    await call('discard', { id: 'one' });
    expect((await call('startup', {})).recoveries).toEqual([]);
    expect(await call('autosave', { id: '../..', name: '', project })).toMatchObject({ code: 'bad-request' });
  });
});

// On Linux and macOS, `//tmp/x` is `/tmp/x`: to Veneer a share, and one whose files would really be found.
// tests/peers/windows/ has the same on Windows' own shares.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { join } from '@shared/files/paths';
import { openProject, saveProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { diskFiles } from '../../../electron/files/disk-files';
import { projectWithImage } from '../../fixtures/project-with-image';
import { testService } from '../../fixtures/service';

async function projectOnShare() {
  const made = await testService();
  vi.stubEnv('VENEER_HOME', join(made.root, 'home'));
  onTestFinished(() => void vi.unstubAllEnvs());
  mkdirSync(join(made.root, 'art/maps'), { recursive: true });
  const [path, image] = [join(made.job, 'p.veneer'), `/${made.root}/art/maps/wood.png`];
  writeFileSync(image, 'wood');
  await saveProject(diskFiles, projectWithImage(image), path);
  const listShare = () =>
    writeFileSync(join(made.root, 'home/shares.txt'), `\ufeff${image.replaceAll('/', '\\')}\r\n`);
  return { ...made, path, image, listShare };
}

describe.skipIf(process.platform === 'win32')('a network share', () => {
  it('is not reached for a project alone, which keeps its path', async () => {
    const { path, image } = await projectOnShare();
    expect(readFileSync(path, 'utf8')).toContain(`"file": "${image}"`);
    expect(pathsOf(await openProject(diskFiles, path))).toEqual([image]);
    expect(await diskFiles.stat(image)).toBeUndefined();
    for (const reference of [image, image.replaceAll('/', '\\'), `file:${image}`, `//?/UNC${image.slice(1)}`])
      expect(await diskFiles.locate(path, reference), reference).toBeUndefined();
    expect(await diskFiles.locate(image, 'wood.png')).toBeUndefined();
    for (const refused of [
      diskFiles.read,
      diskFiles.list,
      (at: string) => diskFiles.write(at, Uint8Array.of()),
    ])
      await expect(refused(image)).rejects.toThrow('does not connect');
  });

  it('is reached once it is listed, also by a project that is already open', async () => {
    const { service, path, image, call, file, listShare } = await projectOnShare();
    await service.choose([path], 'open-file');
    await call('open', { path });
    expect(await call('stat', { paths: [image] })).toEqual([null]);
    listShare();
    expect(await (await file(image)).text()).toBe('wood');
    expect((await file(join(image, '../../../secret.txt'))).status).toBe(403);
    expect(await diskFiles.locate(path, `file:${image}`)).toBe(image);
  });
});

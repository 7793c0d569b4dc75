import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { join } from '@shared/files/paths';
import { diskFiles } from '../../../electron/files/disk-files';
import { retryWhileHeld } from '../../../electron/files/retry-while-held';
import { temporaryFolder } from '../../fixtures/context';

it('tries again while a file is held, and at no other error', async () => {
  const held = vi.fn().mockRejectedValueOnce({ code: 'EBUSY' }).mockResolvedValue('done');
  expect(await retryWhileHeld(held)).toBe('done');
  const full = vi.fn().mockRejectedValue({ code: 'ENOSPC' });
  await expect(retryWhileHeld(full)).rejects.toEqual({ code: 'ENOSPC' });
  expect(full).toHaveBeenCalledOnce();
});

it('finds a name that macOS has decomposed, by a relative or an absolute path', async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'cafe\u0301'));
  writeFileSync(join(folder, 'cafe\u0301/gru\u0308n.png'), 'green');
  for (const reference of ['../../caf\u00e9/gr\u00fcn.png', `${folder}/caf\u00e9/gr\u00fcn.png`]) {
    const found = await diskFiles.locate(join(folder, 'a/b/p.veneer'), reference);
    expect((await diskFiles.stat(found ?? ''))?.size, reference).toBe(5);
  }
});

it('says that a folder is in the way of a file', async () => {
  await expect(diskFiles.write(temporaryFolder(), Uint8Array.of())).rejects.toThrow('it is a folder');
});

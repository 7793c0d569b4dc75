import { expect, it } from 'vitest';
import { join } from '@shared/files/paths';
import { gatherFiles } from '@shared/import/gather-files';
import { testContext } from '../../fixtures/context';

it('names a folder that lies too deep to be searched', async () => {
  const context = testContext();
  const paths = ['a/b/wall_color.png', 'a/b/extra/wall_normal.png'].map((path) =>
    join(context.scratch, path),
  );
  for (const path of paths) await context.files.write(path, Uint8Array.of(0));
  const { images } = await gatherFiles(context, [context.scratch]);
  expect(images.map(({ file }) => file)).toEqual([paths[0]]);
  expect(context.warnings).toMatchObject([
    { code: 'unused-files', message: expect.stringContaining('extra') },
  ]);
});

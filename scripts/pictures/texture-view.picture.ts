import { join } from 'pathe';
import sharp from 'sharp';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { Editor } from '../../tests/e2e/editor';
import { fill, projectOf } from '../../tests/fixtures/layers';

/** The 2D view of a cube's diffuse channel, beside the levels and the curve that shape it. */
export async function run(): Promise<void> {
  const ramp = {
    stops: [
      { position: 0, color: [0.2, 0.19, 0.17] as [number, number, number] },
      { position: 1, color: [0.3, 0.08, 0.04] as [number, number, number] },
    ],
  };
  const bricks = fill(
    { diffuse: { source: { kind: 'generator', generator: { type: 'bricks' }, ramp } } },
    {
      name: 'Bricks',
      filters: [
        { type: 'levels', channels: ['diffuse'], black: 0.1, gamma: 0.9, white: 0.85 },
        {
          type: 'curves',
          channels: ['diffuse'],
          points: [
            [0, 0.05],
            [0.3, 0.22],
            [0.7, 0.8],
            [1, 1],
          ],
        },
      ],
    },
  );
  const project = projectOf([bricks], 'rounded-cube');
  Object.assign(project.materials[0], { name: 'wall', width: 512, height: 512 });
  const path = join(process.cwd(), '.cache/pictures/wall.veneer');
  await saveProject(diskFiles, project, path);
  const editor = await Editor.open({ paths: [path] });
  try {
    await editor.panel('2D');
    await editor.button('Hide the shelf').click();
    await editor.page.getByRole('region', { name: 'Levels' }).evaluate((card) => card.scrollIntoView());
    await editor.page.getByLabel('2D view').hover();
    await editor.settled();
    await sharp(await editor.page.screenshot())
      .jpeg({ quality: 85, mozjpeg: true })
      .toFile('docs/pictures/texture-view.jpg');
  } finally {
    await editor.close();
  }
}

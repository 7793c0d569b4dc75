import { join } from 'pathe';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { fill, projectOf } from '../../tests/fixtures/layers';
import { saveScreenshot, withEditor } from './screenshots';

/** The 2D view of a cube's diffuse channel, beside the levels and the curve that shape it. */
export async function run(): Promise<void> {
  const ramp = {
    stops: [
      { position: 0, color: [0.03, 0.06, 0.08] as [number, number, number] },
      { position: 1, color: [0.24, 0.23, 0.21] as [number, number, number] },
    ],
  };
  const stains = fill(
    { diffuse: { source: { kind: 'generator', generator: { type: 'grunge' }, ramp } } },
    {
      name: 'Stains',
      filters: [
        { type: 'levels', channels: ['diffuse'], black: 0.1, gamma: 0.9, white: 0.7 },
        {
          type: 'curves',
          channels: ['diffuse'],
          points: [
            [0, 0.05],
            [0.3, 0.22],
            [0.7, 0.62],
            [1, 0.8],
          ],
        },
      ],
    },
  );
  const project = projectOf([stains], 'rounded-cube');
  Object.assign(project.materials[0], { name: 'wall', width: 512, height: 512 });
  const path = join(process.cwd(), '.cache/pictures/wall.veneer');
  await saveProject(diskFiles, project, path);
  await withEditor({ paths: [path] }, async (editor) => {
    await editor.panel('2D');
    await editor.button('Hide the shelf').click();
    await editor.page.getByRole('region', { name: 'Levels' }).evaluate((card) => card.scrollIntoView());
    await editor.page.getByLabel('2D view').hover();
    await editor.settled();
    await saveScreenshot('texture-view', await editor.page.screenshot());
  });
}

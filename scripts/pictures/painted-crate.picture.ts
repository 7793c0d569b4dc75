import { resolve } from 'pathe';
import { saveImage } from '@shared/formats/images/save-image';
import { openProject } from '@shared/project/project-file';
import { renderProject } from '@shared/render/render-project';
import { withContext } from '../../cli/with-context';

export function run(): Promise<void> {
  return withContext({}, async (context) => {
    const project = await openProject(
      context.files,
      resolve('resources/samples/painted-crate/painted-crate.veneer'),
    );
    // Paint is as sharp as the size that it is asked for.
    Object.assign(project.materials[0], { width: 2048, height: 2048 });
    const picture = await renderProject(context, project, { size: { width: 1200, height: 760 } });
    await saveImage(context, resolve('docs/pictures/painted-crate.jpg'), picture, {
      encoding: 'srgb',
      bits: 8,
    });
  });
}

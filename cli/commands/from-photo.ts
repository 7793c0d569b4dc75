import { Command } from '@commander-js/extra-typings';
import { createProject } from '@shared/project/project';
import { parsePath, parseProjectPath, parseSize, threadsOption } from '../options';
import { print } from '../terminal';

export const command = new Command('from-photo')
  .description('make a project with a full, tiling material from one photo of a surface')
  .argument('<photo>', 'a photo, taken straight on', parsePath)
  .requiredOption('-o, --output <project>', 'the .veneer file to write', parseProjectPath)
  .option('--size <n>', 'the texture size, N or WxH (default: that of the photo)', parseSize)
  .option('--invert', 'take light as deep, as for pale mortar')
  .option('--no-seamless', 'leave the edges as they are')
  .option('--no-even-lighting', 'leave the lighting as it is')
  .addOption(threadsOption)
  .action(async (photo, options) => {
    const { withContext } = await import('../with-context');
    const { fitMaterial } = await import('@shared/import/fit-material');
    const { layerFromPhoto } = await import('@shared/map-tools/photo-layer');
    const { saveProject } = await import('@shared/project/project-file');
    await withContext(options, async (context) => {
      const layer = await layerFromPhoto(context, photo, options);
      const project = createProject();
      const material = Object.assign(project.materials[0], { name: layer.name, layers: [layer] });
      await fitMaterial(context, material);
      Object.assign(material, options.size);
      await saveProject(context.files, project, options.output, context);
    });
    print(options.output);
  });

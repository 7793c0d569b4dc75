import { Command, Option } from '@commander-js/extra-typings';
import { COMBINE_MODES, type CombineMode } from '@shared/appearance/shading';
import { basename } from '@shared/files/paths';
import { PRIMITIVES, type PrimitiveName } from '@shared/mesh/mesh-source';
import { createProject } from '@shared/project/project';
import { parsePaths, parseProjectPath, parseSize, threadsOption } from '../options';
import { print, report } from '../terminal';
import { uvTilesOption } from '../tile-options';

export const command = new Command('new')
  .description('make a project from a mesh, images, a folder or ZIP archive of maps, or a mix')
  .argument(
    '[inputs...]',
    'meshes, images, MaterialX files, folders and ZIP archives; images go to channels by their names',
    parsePaths,
  )
  .requiredOption('-o, --output <project>', 'the .veneer file to write', parseProjectPath)
  .option('--size <n>', 'the texture size, N or WxH (default: that of the images)', parseSize)
  .addOption(
    new Option('--combine <mode>', 'how diffuse and lighting combine').choices(
      Object.keys(COMBINE_MODES) as CombineMode[],
    ),
  )
  .addOption(
    new Option('--primitive <name>', 'a built-in mesh to use (default without a mesh: shader-ball)').choices(
      Object.keys(PRIMITIVES) as PrimitiveName[],
    ),
  )
  .addOption(uvTilesOption)
  .addOption(threadsOption)
  .action(async (inputs = [], options, self) => {
    if (inputs.length === 0 && !options.primitive)
      self.error('error: give a mesh, images, a folder, or --primitive');
    const { withContext } = await import('../with-context');
    const { importFiles } = await import('@shared/import/import-files');
    const { saveProject } = await import('@shared/project/project-file');
    await withContext(options, async (context) => {
      const { project, assignments, problems } =
        inputs.length > 0
          ? await importFiles(context, inputs, options)
          : { project: createProject(), assignments: [], problems: [] };
      problems.forEach(context.warn);
      if (options.primitive) project.mesh = { kind: 'primitive', name: options.primitive };
      for (const material of project.materials) {
        Object.assign(material, options.size);
        if (options.size) delete material.tileSizes;
        material.shading.combine = options.combine ?? material.shading.combine;
      }
      await saveProject(context.files, project, options.output, context);
      for (const { file, tiles, materialId, channels, note } of assignments) {
        const material = project.materials.find(({ id }) => id === materialId)?.name;
        const name = basename(file) + (tiles && tiles.length > 1 ? ` (${tiles.length} tiles)` : '');
        report(`${name}: ${note ? `not used. ${note}` : `${channels.join(', ')} of ${material}`}`);
      }
      print(options.output);
    });
  });

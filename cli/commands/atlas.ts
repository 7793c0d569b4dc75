import { Command, Option } from '@commander-js/extra-typings';
import { isInside } from '@shared/files/paths';
import { LIMITS } from '@shared/problems/limits';
import { bitsOption, codecOption, formatOption, formatSettings } from '../export-options';
import { integerIn, parsePath, parsePaths, threadsOption } from '../options';
import { print } from '../terminal';
import { withContext } from '../with-context';

export const command = new Command('atlas')
  .description('pack images onto pages, or give meshes and projects one material')
  .argument('<inputs...>', 'images, or meshes and projects, or folders of them', parsePaths)
  .requiredOption('-o, --output <dir>', 'the folder to write to', parsePath)
  .option('--name <name>', 'names the files and the material (default: atlas)')
  .option('--max-size <n>', 'the largest side of a page (default: 4096)', integerIn(8, LIMITS.imageSide))
  .option('--padding <n>', 'the least gutter on each side of a piece (default: 2)', integerIn(0, 256))
  .option(
    '--mip-level <n>',
    'keep pieces and their compression blocks apart down to this level (default for meshes: 3)',
    integerIn(0, 6),
  )
  .option('--power-of-two', 'round the sides of pages up to powers of two')
  .option('--trim', 'cut the transparent border off images')
  .option('--rotate', 'let images turn a quarter clockwise')
  .addOption(
    new Option('--density <mode>', 'the texel density of meshes (default: even)').choices([
      'even',
      'original',
    ] as const),
  )
  .addOption(
    new Option('--tiling <mode>', 'what becomes of UVs that tile (default: auto)').choices([
      'auto',
      'split',
      'rebake',
    ] as const),
  )
  .option(
    '--preset <name>',
    'the export preset for meshes (default: gltf for microfacet materials, else obj)',
  )
  .addOption(formatOption)
  .addOption(bitsOption)
  .addOption(codecOption)
  .addOption(threadsOption)
  .action(async (paths, { output, threads, mipLevel, format, bits, codec, ...flags }) => {
    const { gatherAtlasInputs, planAtlas } = await import('@shared/atlas/plan-atlas');
    const { atlasSettingsSchema } = await import('@shared/project/settings/atlas-settings');
    const { writeOutput } = await import('@shared/export/output/output');
    await withContext({ threads }, async (context) => {
      const found = await gatherAtlasInputs(context, paths);
      // An output folder inside an input folder holds what the last run wrote.
      const isInOutput = (path: string): boolean => isInside(output, path);
      const files = paths.some(isInOutput) ? found : found.filter((file) => !isInOutput(file));
      const settings = atlasSettingsSchema.parse({
        ...flags,
        ...formatSettings({ format, bits, codec }),
        mipLevel: mipLevel?.toString(),
        inputs: (files.length > 0 ? files : found).map((file) => ({ file })),
      });
      (await writeOutput(context, output, await planAtlas(context, settings))).forEach(print);
    });
  });

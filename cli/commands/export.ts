import { Command, Option } from '@commander-js/extra-typings';
import { LIMITS } from '@shared/problems/limits';
import { NORMAL_FRAMES } from '@shared/project/settings/export-preset';
import type { ExportSettings } from '@shared/project/settings/export-settings';
import { depfileOption, jsonOption } from '../build-options';
import { setOption } from '../control-option';
import { bitsOption, codecOption, formatOption, formatSettings } from '../export-options';
import { collect, integerIn, parsePath, parsePaths, parseSide, threadsOption } from '../options';
import { tileOption } from '../tile-options';

const FRAMES = Object.keys(NORMAL_FRAMES).filter(
  (frame) => frame !== 'material',
) as ExportSettings['normals'][];

export const command = new Command('export')
  .description("write what an engine loads; a flag overrides the project's own export settings")
  .argument('<projects...>', '.veneer files', parsePaths)
  .requiredOption('-o, --output <dir>', 'the folder to write to', parsePath)
  .option(
    '--preset <name>',
    'maps, unreal, godot, unity-urp, unity-hdrp, gltf, obj, lit, one of your own, or a .json file',
  )
  .option('--size <n>', 'the longer side of every texture', parseSide)
  .addOption(formatOption)
  .addOption(bitsOption)
  .addOption(codecOption)
  .addOption(
    new Option('--mips <filter>', 'the mip filter of DDS and KTX2').choices([
      'box',
      'kaiser',
      'none',
    ] as const),
  )
  .addOption(new Option('--normals <frame>', 'the frame that normal maps are encoded for').choices(FRAMES))
  .addOption(
    new Option(
      '--tiles <how>',
      'write UDIM tiles as numbered files, as a material each, or as one atlas',
    ).choices(['auto', 'files', 'materials', 'atlas'] as const),
  )
  .option(
    '--padding <n>',
    'extend UV islands by this many texels, in every map; 0 for none',
    integerIn(0, LIMITS.imageSide),
  )
  .option('--pad-rims', 'also pad over the texels that faces only partly cover')
  .addOption(
    new Option('--environment <side>', "also write the scene's environment as a prefiltered cube").choices([
      '64',
      '128',
      '256',
      '512',
      'none',
    ] as const),
  )
  .addOption(setOption)
  .option('--material <name>', 'export only this material; repeat it for several', collect)
  .addOption(tileOption)
  .addOption(jsonOption)
  .addOption(depfileOption)
  .addOption(
    new Option('--watch', 'export again whenever a project or one of its inputs changes').conflicts([
      'json',
      'depfile',
    ]),
  )
  .addOption(threadsOption)
  .action(async (paths, options) => {
    const { size, mips, normals, padding, padRims, environment, tiles } = options;
    const overrides: Partial<ExportSettings> = {
      ...formatSettings(options),
      ...(size && { size }),
      ...(mips && { mips }),
      ...(normals && { normals }),
      ...(tiles && { tiles }),
      ...(padRims && { padRims }),
      ...(environment && { environment }),
      ...(padding === 0 && { padding: 'off' }),
      ...(padding && { padding: 'distance', paddingDistance: padding }),
    };
    const { runExport } = await import('../export-command');
    await runExport([...new Set(paths)], { ...options, folder: options.output, overrides });
  });

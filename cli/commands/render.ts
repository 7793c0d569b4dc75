import { Command, Option } from '@commander-js/extra-typings';
import { COMBINE_MODES, SHADING_MODELS } from '@shared/appearance/shading';
import { ZOOM_RANGE } from '@shared/shading/camera';
import { BACKGROUNDS, TONE_MAPPINGS } from '@shared/shading/scene';
import { numberIn, parseBits, parsePath, parsePaths, parseSize, threadsOption } from '../options';

const keysOf = <Key extends string>(labels: Record<Key, string>): Key[] => Object.keys(labels) as Key[];

export const command = new Command('render')
  .description('draw a picture without a GPU')
  .argument('<files...>', 'a project, or a mesh, images or a folder of maps', parsePaths)
  .requiredOption('-o, --output <file>', 'the picture to write', parsePath)
  .option('--size <WxH>', 'its size in pixels (default: 1024x1024)', parseSize)
  .option('--bits <n>', '8, 16 or 32 (default: 8, or the least that the format stores)', parseBits)
  .addOption(
    new Option('--combine <mode>', "in place of each material's combine mode").choices(keysOf(COMBINE_MODES)),
  )
  .addOption(
    new Option('--model <name>', "in place of each material's lighting model").choices(
      keysOf(SHADING_MODELS),
    ),
  )
  .addOption(
    new Option('--normal-space <space>', 'the space that normal maps are read in').choices([
      'tangent',
      'object',
    ] as const),
  )
  .option('--azimuth <degrees>', "the camera's angle around the mesh, from +Z toward +X", numberIn(-180, 180))
  .option('--elevation <degrees>', "the camera's angle above the horizon", numberIn(-90, 90))
  .option('--zoom <factor>', 'at 1, the whole mesh fits', numberIn(ZOOM_RANGE.min, ZOOM_RANGE.max))
  .option('--orthographic', 'draw without perspective')
  .option('--environment <name or file>', 'a built-in environment such as daylight, none, or an image')
  .addOption(new Option('--background <kind>', 'what shows behind the mesh').choices(keysOf(BACKGROUNDS)))
  .option('--exposure <stops>', 'each stop doubles the light', numberIn(-16, 16))
  .addOption(
    new Option('--tone-mapping <name>', 'how light above white is fitted').choices(keysOf(TONE_MAPPINGS)),
  )
  .addOption(threadsOption)
  .action(async (paths, options) => {
    const { render } = await import('../render');
    await render(paths, options);
  });

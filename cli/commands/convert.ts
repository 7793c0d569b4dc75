import { Command, Option } from '@commander-js/extra-typings';
import { GPU_CODECS, type GpuCodec } from '@shared/formats/images/gpu/codecs';
import { COLOR_SPACE_LABELS, type ColorSpaceName } from '@shared/image/color-space';
import { integerIn, numberIn, parseBits, parsePath, parseSize, threadsOption } from '../options';
import { print } from '../terminal';

export const command = new Command('convert')
  .description('convert an image to another format, depth or size, or to a GPU texture')
  .argument('<input>', 'an image', parsePath)
  .requiredOption('-o, --output <image>', 'the image to write; its extension gives the format', parsePath)
  .addOption(
    new Option('--as <content>', 'what the image holds (default: as its name and texels tell)').choices([
      'color',
      'data',
      'normal',
    ] as const),
  )
  .addOption(
    new Option('--color-space <name>', 'the color space of the input (default: as its file states)').choices(
      Object.keys(COLOR_SPACE_LABELS) as ColorSpaceName[],
    ),
  )
  .option('--bits <n>', '8, 16 or 32 (default: as the input)', parseBits)
  .option('--size <WxH>', 'resize to this', parseSize)
  .option('--quality <n>', 'of JPEG (default: 95) or WebP (default: 100, lossless)', integerIn(1, 100))
  .option('--mips', 'add a full mip chain to a DDS or KTX2 file')
  .addOption(
    new Option(
      '--codec <name>',
      'for DDS, or etc1s or uastc for KTX2 (default: to suit the content)',
    ).choices(Object.keys(GPU_CODECS) as GpuCodec[]),
  )
  .addOption(
    new Option('--filter <name>', 'for resizing and mips (default: box)').choices(['box', 'kaiser'] as const),
  )
  .addOption(
    new Option('--wrap <mode>', 'what the filter reads past an edge (default: clamp)').choices([
      'clamp',
      'repeat',
    ] as const),
  )
  .addOption(
    new Option(
      '--alpha <kind>',
      'a cut-out keeps its coverage in the mips (default: as the texels tell)',
    ).choices(['cut-out', 'blended'] as const),
  )
  .addOption(
    new Option('--alpha-cutoff <t>', "the threshold of a cut-out's alpha test (default: 0.5)")
      .argParser(numberIn(0.01, 0.99))
      .implies({ alpha: 'cut-out' }),
  )
  .option('--normals <image>', "widen roughness in the mips by this normal map's variance", parsePath)
  .addOption(
    new Option(
      '--roughness <channel>',
      'the channel that --normals widens; smoothness is inverted alpha (default: as the name tells)',
    ).choices(['r', 'g', 'b', 'a', 'smoothness'] as const),
  )
  .option('--level <n>', 'read this mip level of a DDS or KTX2 input', integerIn(0, 14))
  .option('--measure', "print each level's size and the codec's error, as PSNR")
  .addOption(threadsOption)
  .action(async (input, { output, as, measure, threads, ...options }) => {
    const { withContext } = await import('../with-context');
    const { convertFile } = await import('@shared/map-tools/convert-image/convert-file');
    const levels = await withContext({ threads }, (context) =>
      convertFile(context, input, output, { ...options, content: as }, measure),
    );
    print(output);
    levels.forEach(({ original: { width, height }, psnr }, level) =>
      print(`level ${level}\t${width} x ${height}\t${psnr < Infinity ? `${psnr.toFixed(2)} dB` : 'exact'}`),
    );
  });

import { Command, Option } from '@commander-js/extra-typings';
import { CONTENT_LABELS, type ImageContent } from '@shared/image/content';
import { greenOption, wrapOption } from '../map-options';
import { parseBits, parsePath, threadsOption } from '../options';
import { print } from '../terminal';

export const command = new Command('filter')
  .description('run filters and map tools on an image')
  .usage('<input> -o <image> <filter> [setting=value...] [<filter> ...]')
  .argument('[input]', 'an image', parsePath)
  .argument('[filters...]', 'each name followed by its settings, as in: blur radius=0.01 invert')
  .option('-o, --output <image>', 'the image to write; its extension gives the format', parsePath)
  .option('--list', 'print every filter with its settings')
  .addOption(
    new Option(
      '--as <content>',
      'what the input holds (default: told by the filters, its name and its texels)',
    ).choices(Object.keys(CONTENT_LABELS) as ImageContent[]),
  )
  .option('--bits <n>', '8, 16 or 32 (default: as the input)', parseBits)
  .addOption(wrapOption)
  .addOption(greenOption)
  .addOption(threadsOption)
  .action(async (input, words, { list, output, wrap, ...options }, self) => {
    const { describeFilters, parseFilterChain } = await import('@shared/map-tools/filter-chain');
    if (list) return print(describeFilters());
    if (!input || !output || words.length === 0) {
      return self.error('error: give an input, -o and at least one filter; --list prints the filters');
    }
    const filters = parseFilterChain(words, parsePath);
    const { withContext } = await import('../with-context');
    const { filterFile } = await import('@shared/map-tools/filter-file');
    const wraps = wrap === 'repeat';
    await withContext(options, (context) =>
      filterFile(context, input, filters, { ...options, output, wraps }),
    );
    print(output);
  });

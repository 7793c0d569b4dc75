// What the commands that write one map have in common.
import { Command, Option } from '@commander-js/extra-typings';
import type { Bits } from '@shared/image/image';
import { GREEN_DIRECTIONS } from '@shared/normal-math/stored';
import { parseBits, parsePath, threadsOption } from './options';

export function mapCommand(
  name: string,
  description: string,
): Command<[], { output: string; bits?: Bits; threads?: number }> {
  return new Command(name)
    .description(description)
    .requiredOption('-o, --output <image>', 'the image to write; its extension gives the format', parsePath)
    .option('--bits <n>', '8, 16 or 32 (default: as the input)', parseBits)
    .addOption(threadsOption);
}

export const wrapOption = new Option('--wrap <mode>', 'whether the image repeats across its edges')
  .choices(['repeat', 'clamp'] as const)
  .default('repeat' as const);

export const greenOption = new Option(
  '--green <direction>',
  'green in tangent-space maps: up is Y+ (OpenGL, the default), down is Y- (DirectX)',
).choices(GREEN_DIRECTIONS);

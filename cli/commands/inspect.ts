import { Command } from '@commander-js/extra-typings';
import { toDigits } from '@shared/math/rounding';
import { parsePath, threadsOption } from '../options';
import { print } from '../terminal';

export const command = new Command('inspect')
  .description('say what a file holds, and what is wrong with it')
  .argument('<file>', 'an image, a mesh, a project, or a folder or ZIP archive of maps', parsePath)
  .option('--json', 'print the report as JSON')
  .option('--notes', 'also print the notes, which need no action')
  .addOption(threadsOption)
  .action(async (path, options) => {
    const { withContext } = await import('../with-context');
    const { inspect } = await import('@shared/diagnostics/inspect');
    const { describeReport } = await import('@shared/diagnostics/describe-report');
    const report = await withContext(options, (context) => inspect(context, path));
    print(
      options.json ? JSON.stringify(report, shortenFloats, 2) : describeReport(path, report, options.notes),
    );
  });

/** Positions are 32-bit floats, and a double would print 0.1 as 0.10000000149011612. */
function shortenFloats(_: string, value: unknown): unknown {
  if (typeof value !== 'number' || Number.isInteger(value)) return value;
  return (
    [6, 7, 8, 9].map((digits) => toDigits(value, digits)).find((short) => Math.fround(short) === value) ??
    value
  );
}

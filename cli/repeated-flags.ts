import type { CommandUnknownOpts } from '@commander-js/extra-typings';
import isEqual from 'fast-deep-equal';
import { report } from './terminal';

/**
 * Warns whenever a flag replaces the value of an earlier one. The last still wins, as scripts expect. A flag whose
 * parser collects its values loses none, and is left alone.
 */
export function warnOfRepeatedFlags(command: CommandUnknownOpts): void {
  const given = new Map<string, { written: string; value: unknown }>();
  for (const option of command.options) {
    // Commander's own listener was added first, so the new value is already stored.
    command.on(`option:${option.name()}`, (text?: string | null) => {
      const key = option.attributeName();
      const flag = option.long ?? option.flags;
      const now = { written: text ? `${flag} ${text}` : flag, value: command.getOptionValue(key) };
      const before = given.get(key);
      given.set(key, now);
      if (before && !keeps(now.value, before.value))
        report(
          `warning: ${before.written} is ignored, because ${now.written} follows it; give ${flag} once.`,
        );
    });
  }
}

function keeps(value: unknown, earlier: unknown): boolean {
  if (Array.isArray(value) && Array.isArray(earlier))
    return earlier.every((item) => value.some((each) => isEqual(each, item)));
  return isEqual(value, earlier);
}

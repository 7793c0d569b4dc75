// Filters as words on a command line: each name is followed by its own settings, as in `blur radius=0.01 invert`.
import type * as z from 'zod';
import { filterSchema, FILTERS, type FilterSettings } from '../layers/filters';
import type { Filter } from '../layers/filters/filter';
import { controlOf, type Control } from '../parameters/parameters';
import { VeneerError } from '../problems/problem';

/** `resolve` makes a path absolute. */
export function parseFilterChain(
  words: readonly string[],
  resolve: (path: string) => string,
): FilterSettings[] {
  const chain: { filter: Filter; values: Record<string, unknown> }[] = [];
  for (const word of words) {
    const [, name, text] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    const last = chain.at(-1);
    if (text === undefined) chain.push({ filter: filterNamed(name), values: {} });
    else if (!last) throw wrongUsage(`"${word}" belongs to no filter; put the filter's name before it`);
    else last.values[name] = parseValue(text, controlNamed(last.filter, name), resolve);
  }
  return chain.map(({ filter, values }) => {
    const parsed = filterSchema.safeParse({ ...values, type: filter.type });
    if (parsed.success) return parsed.data;
    const name = String(parsed.error.issues[0].path[0]);
    throw wrongUsage(
      `The ${name} of ${filter.type} is not valid; give ${valuesOf(controlNamed(filter, name))}`,
    );
  });
}

/** Each filter with its settings, for a terminal. */
export function describeFilters(): string {
  const describe = ({ type, help, parameters }: Filter): string =>
    [
      `${type}: ${help}`,
      ...Object.entries(parameters).map(([name, schema]) => {
        const control = controlOf(schema as z.ZodType) as Control;
        const value = String((schema as z.ZodType).parse(undefined));
        return `  ${`${name}=${value}`.padEnd(20)} ${control.help} Give ${valuesOf(control)}.`;
      }),
    ].join('\n');
  return FILTERS.map(describe).join('\n\n');
}

function wrongUsage(message: string): VeneerError {
  return new VeneerError('usage', `${message}.`);
}

function filterNamed(name: string): Filter {
  const filter = FILTERS.find(({ type }) => type === name);
  if (filter) return filter;
  throw wrongUsage(`"${name}" is not a filter; use ${FILTERS.map(({ type }) => type).join(', ')}`);
}

function controlNamed({ type, parameters }: Filter, name: string): Control {
  const control = Object.hasOwn(parameters, name) && controlOf(parameters[name] as z.ZodType);
  if (control) return control;
  const names = Object.keys(parameters);
  throw wrongUsage(
    `${type} has no setting "${name}"; ${names.length ? `use ${names.join(', ')}` : 'it takes none'}`,
  );
}

function parseValue(text: string, control: Control, resolve: (path: string) => string): unknown {
  const toNumber = (part: string): number => (part.trim() === '' ? NaN : Number(part));
  const parts = text.split(',');
  if (control.kind === 'number') return toNumber(text);
  if (control.kind === 'vector')
    return (parts.length === 1 ? control.axes.map(() => text) : parts).map(toNumber);
  if (control.kind === 'flag') return text === 'true' || (text === 'false' ? false : text);
  if (control.kind !== 'custom') return text;
  const pairs = parts.flatMap((first, i) => (i % 2 === 0 ? [[first, parts[i + 1] ?? '']] : []));
  return control.editor === 'photos'
    ? pairs.map(([file, azimuth]) => ({ file: resolve(file), azimuth: toNumber(azimuth) }))
    : pairs.map((pair) => pair.map(toNumber));
}

function valuesOf(control: Control): string {
  switch (control.kind) {
    case 'number':
      return `${control.integer ? 'a whole number' : 'a number'} from ${control.min} to ${control.max}`;
    case 'vector':
      return `${control.axes.join(',')}, each from ${control.min} to ${control.max}`;
    case 'choice':
      return `one of ${Object.keys(control.options).join(', ')}`;
    case 'custom':
      return control.editor === 'photos'
        ? 'FILE,AZIMUTH,FILE,AZIMUTH,...'
        : 'X,Y,X,Y,... from 0 to 1, with X rising';
    default:
      return 'true or false';
  }
}

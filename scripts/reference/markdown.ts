import type * as z from 'zod';
import { hexFromColor, type Color } from '@shared/math/color';
import { parametersOf, type Parameter } from '@shared/parameters/parameters-of';

export function table(heading: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [heading, heading.map(() => '---'), ...rows].map(line).join('\n');
}

function valuesOf({ control }: Parameter): string {
  switch (control.kind) {
    case 'number':
      return `${control.min} to ${control.max}${control.unit ? ` ${control.unit}` : ''}${control.integer ? ', whole' : ''}`;
    case 'vector':
      return `${control.axes.join(', ')}: ${control.min} to ${control.max}`;
    case 'choice':
      return Object.keys(control.options)
        .map((value) => `\`${value}\``)
        .join(', ');
    case 'custom':
      return control.editor;
    case 'color':
      return 'linear RGB';
    case 'file':
      return `path of ${control.accept === 'image' ? 'an' : 'a'} ${control.accept}`;
    case 'flag':
      return 'true or false';
    default:
      return control.kind;
  }
}

function defaultOf({ control, initial }: Parameter): string {
  if (initial === undefined || control.kind === 'custom') return '';
  if (control.kind === 'color') return `sRGB ${hexFromColor(initial as Color)}`;
  return typeof initial === 'string' ? initial && `\`${initial}\`` : [initial].flat().join(', ');
}

function rowsOf(schema: z.ZodType, prefix: string): string[][] {
  return parametersOf(schema).flatMap((parameter) => {
    const { key, control } = parameter;
    if (control.kind === 'section') return rowsOf(parameter.schema, `${prefix}${key}.`);
    return [
      [`\`${prefix}${key}\``, valuesOf(parameter), defaultOf(parameter), `${control.label}. ${control.help}`],
    ];
  });
}

/** The parameters of an object schema, with those of its sections. Empty if it has none. */
export function parameterTable(schema: z.ZodType): string {
  const rows = rowsOf(schema, '');
  return rows.length > 0 ? table(['Key', 'Values', 'Default', 'Meaning'], rows) : '';
}

import * as z from 'zod';
import { choice, custom, file } from '../parameters/parameters';
import { LIMITS } from '../problems/limits';

export const FONT_EXTENSIONS = ['ttf', 'otf', 'ttc', 'woff'];

export const textParameters = {
  text: custom(
    { label: 'Text', help: 'It is made as large as fits, and keeps its proportions.', editor: 'lines' },
    z.string().max(LIMITS.textLength).default('Text'),
  ),
  font: choice({
    label: 'Font',
    help: 'These come with Veneer, so a project looks the same on every machine.',
    options: { sans: 'Sans', bold: 'Sans bold', mono: 'Monospaced', stencil: 'Stencil' },
    default: 'bold',
  }),
  file: file({
    label: 'Font file',
    help: 'A TrueType, OpenType or WOFF font of your own. Characters that it lacks come from the font above.',
    accept: 'font',
  }),
  align: choice({
    label: 'Align',
    help: 'How several lines line up.',
    options: { left: 'Left', center: 'Center', right: 'Right' },
    default: 'center',
  }),
};

export type TextSettings = z.output<z.ZodObject<typeof textParameters>>;

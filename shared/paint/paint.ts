import * as z from 'zod';
import { CHANNEL_INFO, CHANNELS } from '../channels/channels';
import type { Color } from '../math/color';
import { choice, colorSchema, file, flag, number } from '../parameters/parameters';
import { cloneSchema } from './clone';
import { isPath } from './path';
import { stencilSchema } from './stencil';
import { TIP_LABELS } from './tips/generated';
import { partNameSchema } from './visibility';

const share = { min: 0, max: 1, default: 1 };

export const BRUSH_SIZES = { min: 0.0005, max: 2 };

export const brushSchema = z.strictObject({
  tip: choice({
    label: 'Tip',
    help: 'The shape of a dab. Those from Rivet on are stamps, which paint their own height in the bump channel.',
    options: TIP_LABELS,
    default: 'round',
  }),
  size: number({
    ...BRUSH_SIZES,
    label: 'Size',
    help: "The diameter on the surface, as a share of the mesh's longest side. [ and ] change it.",
    slider: [0.002, 1],
    logarithmic: true,
    default: 0.06,
  }),
  hardness: number({
    ...share,
    label: 'Hardness',
    help: 'At 1 the edge is sharp, and at 0 it fades from the center. Only for the round tip.',
    default: 0.8,
  }),
  opacity: number({ ...share, label: 'Opacity', help: 'The most that one stroke covers.' }),
  flow: number({
    ...share,
    label: 'Flow',
    help: 'How much each dab adds. A low flow builds up as you scrub.',
  }),
  spacing: number({
    label: 'Spacing',
    help: 'The distance between dabs, in diameters.',
    min: 0.02,
    max: 10,
    logarithmic: true,
    default: 0.1,
  }),
  pressure: choice({
    label: 'Pen pressure',
    help: 'What the pressure of a pen controls. A mouse always presses fully.',
    options: { size: 'Size', opacity: 'Opacity', both: 'Size and opacity', none: 'Nothing' },
    default: 'size',
  }),
  mirror: choice({
    label: 'Mirror',
    help: "Repeats the stroke across a plane through the center of the mesh's bounds.",
    options: { none: 'Off', x: 'X', y: 'Y', z: 'Z' },
    default: 'none',
  }),
  radial: number({
    label: 'Radial copies',
    help: "Repeats the stroke around an axis through the center of the mesh's bounds.",
    min: 1,
    max: 32,
    integer: true,
    default: 1,
  }),
  radialAxis: choice({
    label: 'Radial axis',
    help: 'The axis that the copies lie around.',
    options: { x: 'X', y: 'Y', z: 'Z' },
    default: 'y',
  }),
  wrap: flag({
    label: 'Wrap around',
    help: "For a tiling material: paints on the texture itself, and goes on past each edge at the opposite one. The size is then a share of the texture's longer side.",
    default: false,
  }),
  file: file({
    label: 'Image tip',
    help: 'The shape of a dab: the alpha of the image, or else its brightness. It takes the place of the tip.',
    accept: 'image',
  }),
  angle: number({
    label: 'Tip angle',
    help: 'Turns the tip counter-clockwise. At 0 its top points up the mesh, unless it follows the stroke.',
    min: -180,
    max: 180,
    unit: '°',
    default: 0,
  }),
  follow: flag({
    label: 'Follow stroke',
    help: 'Turns the tip so that its right side leads the way.',
    default: false,
  }),
  /** A wholly random angle, as projects of formats 1 and 2 have it. */
  scatter: z.boolean().default(false),
  sizeJitter: number({ ...share, label: 'Size jitter', help: 'How much smaller a dab may be.', default: 0 }),
  angleJitter: number({
    label: 'Angle jitter',
    help: 'How far a tip may be turned either way.',
    min: 0,
    max: 180,
    unit: '°',
    default: 0,
  }),
  positionJitter: number({
    label: 'Position jitter',
    help: 'How far a dab may stray from the stroke, in diameters.',
    min: 0,
    max: 4,
    default: 0,
  }),
  flowJitter: number({ ...share, label: 'Flow jitter', help: 'How much fainter a dab may be.', default: 0 }),
});

export type Brush = z.output<typeof brushSchema>;

/** What paint can change: a channel, or the one gray `value` of a mask or of a map for the baker. */
const PAINT_TARGETS = [...CHANNELS, 'value'] as const;
export type PaintTarget = (typeof PAINT_TARGETS)[number];

export function componentsOf(target: PaintTarget): 1 | 3 {
  return target === 'value' || CHANNEL_INFO[target].kind === 'scalar' ? 1 : 3;
}

export const FILL_REGIONS = {
  triangle: 'Triangle',
  island: 'UV island',
  piece: 'Piece',
  object: 'Object',
} as const;
export type FillRegion = keyof typeof FILL_REGIONS;

const strokeGroupSchema = z.strictObject({
  /** Without it, the strokes are the brush's. A fill takes only the brush's opacity. */
  fill: z.enum(Object.keys(FILL_REGIONS) as FillRegion[]).optional(),
  /** Removes paint from the targets that `values` names. */
  erase: z.boolean().optional(),
  brush: brushSchema.prefault({}),
  /** The strokes are editable paths: each holds the control points of a curve. */
  curve: z.strictObject({ closed: z.boolean().default(false) }).optional(),
  stencil: stencilSchema.optional(),
  /** Copies to the targets that `values` names. */
  clone: cloneSchema.optional(),
  /** The parts that were hidden while it was painted. They take no paint. */
  hidden: z.array(partNameSchema).optional(),
  /** Limits the brush to what can be seen from `eye`, a point in the frame. The parts in `through` hide nothing. */
  seenFrom: z
    .strictObject({
      eye: z.tuple([z.number(), z.number(), z.number()]),
      through: z.array(partNameSchema).default([]),
    })
    .optional(),
  /** As for a constant source: a number, linear RGB, or (v + 1) / 2 for a normal. */
  values: z.partialRecord(z.enum(PAINT_TARGETS), z.union([z.number(), colorSchema])),
  /** Each is a path over the surface, encoded as `path.ts` says. */
  strokes: z.array(z.string().refine(isPath, 'The stroke is damaged; delete its line')),
});

/** Oldest first. Consecutive strokes with the same settings form a group, which keeps a stroke to one line of the file. */
export const paintSchema = z.array(strokeGroupSchema);

export type StrokeGroup = z.output<typeof strokeGroupSchema>;
export type Style = Omit<StrokeGroup, 'strokes'>;
export type Values = Partial<Record<PaintTarget, number | Color>>;

const BRUSH_SETTINGS = brushSchema.keyof().options;

/** Equal for styles that paint alike, whatever the order of their keys. */
export function styleKey({
  fill,
  erase,
  brush,
  values,
  hidden,
  seenFrom,
  curve,
  stencil,
  clone,
}: Style): string {
  const settings = BRUSH_SETTINGS.map((name) => brush[name]);
  const clip = [hidden, seenFrom?.eye, seenFrom?.through];
  return JSON.stringify([
    fill,
    Boolean(erase),
    settings,
    PAINT_TARGETS.map((target) => values[target]),
    clip,
    curve?.closed,
    stencil && [stencil.file, stencil.use, stencil.repeat, stencil.from, stencil.projection],
    clone && [clone.from, clone.to].map(({ position, normal, right }) => [position, normal, right]),
  ]);
}

/** Changes the list in place. A path gets a group of its own, since its brush can be changed later. */
export function addStroke(passes: StrokeGroup[], style: Style, stroke: string): void {
  const last = passes.at(-1);
  if (last && !style.curve && styleKey(last) === styleKey(style)) last.strokes.push(stroke);
  else passes.push({ ...style, strokes: [stroke] });
}

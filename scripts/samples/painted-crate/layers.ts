import { decalOn, imageDecal, textDecal, turnedBy } from '@shared/layers/edits/decal';
import type { LayerInput, SourceInput } from '@shared/layers/stack/layer';
import { colorFromHex } from '@shared/math/color';
import type { Vector3 } from '@shared/mesh/mesh';
import { encodeFill } from '@shared/paint/fill/fill';
import type { FramedMesh } from '@shared/paint/mesh-frame';
import { brushSchema, type StrokeGroup } from '@shared/paint/paint';
import { sweep, type Gesture, type Hand } from './hand';
import { BEAM, HALF, SUNK } from './mesh';

type Fill = Extract<LayerInput, { kind: 'fill' }>;
type Feeds = NonNullable<Fill['channels']>;
type MaskPart = NonNullable<NonNullable<Fill['mask']>['layers']>[number];
type Generated = Extract<SourceInput, { kind: 'generator' }>;

const [FRONT, BACK, RIGHT, LEFT, TOP]: Vector3[] = [
  [0, 0, 1],
  [0, 0, -1],
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
];
const TRIPLANAR = { mode: 'triplanar', sharpness: 1 } as const;
const PAINT = { source: { kind: 'paint' } } as const;
const PLANKS = {
  type: 'planks',
  columns: 1,
  rows: 9,
  rings: 7,
  gap: 0.004,
  bevel: 0.004,
  wear: 0.1,
  seed: 4,
};

function constant(value: number | string): { source: SourceInput } {
  return { source: { kind: 'constant', value: typeof value === 'string' ? colorFromHex(value) : value } };
}

function generated(generator: object, rest: Partial<Generated> = {}): { source: SourceInput } {
  return { source: { kind: 'generator', generator, ...rest } as Generated };
}

function ramp(...colors: string[]): Pick<Generated, 'ramp'> {
  return {
    ramp: {
      stops: colors.map((hex, index) => ({
        position: index / (colors.length - 1),
        color: colorFromHex(hex),
      })),
    },
  };
}

function fill(name: string, channels: Feeds, rest: Partial<Fill> = {}): Fill {
  return { kind: 'fill', id: name.toLowerCase().replaceAll(' ', '-'), name, channels, ...rest };
}

const times = (part: MaskPart): MaskPart => ({ ...part, blend: 'multiply' });
const onBoards = (rest: Partial<Generated>): MaskPart =>
  times({ ...generated(PLANKS, rest), projection: TRIPLANAR });
/** Paint on wood is thin on the hard grain, and misses the joints. */
const THIN_ON_WOOD = [onBoards({ from: [0.1, 0.35], to: [0.55, 1] }), onBoards({ output: 'mask' })];
const CLOUDS = { type: 'clouds', scale: 14, octaves: 6, roughness: 0.75, seed: 5 };

function boards(): Fill[] {
  const projection = TRIPLANAR;
  const wood = {
    diffuse: generated(PLANKS, ramp('#6b4826', '#a67a48', '#c79d66', '#dcbb87')),
    roughness: generated(PLANKS, { to: [0.85, 0.55] }),
    bump: generated(PLANKS, { output: 'height', to: [0, 0.7] }),
  };
  const tones: Feeds = {
    diffuse: { ...generated(PLANKS, { output: 'random', ...ramp('#c2b09c', '#ffffff') }), blend: 'multiply' },
    bump: { ...generated(PLANKS), blend: 'add-signed', opacity: 0.2 },
  };
  const joints = { layers: [generated(PLANKS, { output: 'mask', to: [1, 0] })] };
  return [
    fill('Boards', wood, { projection }),
    fill('Tone of each board', tones, { projection }),
    fill('Joints', { diffuse: constant('#140c06') }, { projection, mask: joints }),
  ];
}

function steel(surface: FramedMesh): LayerInput {
  const filled = (...objects: string[]): MaskPart => {
    const seeds = surface.mesh.parts
      .filter(({ object }) => objects.includes(object))
      .map((part) => part.firstTriangle + 8);
    const pass: StrokeGroup = {
      fill: 'object',
      brush: brushSchema.parse({}),
      values: { value: 1 },
      strokes: [encodeFill(surface, 'object', seeds)],
    };
    return { ...PAINT, paint: [pass] };
  };
  const wear = (amount: number): MaskPart =>
    generated({ type: 'edge-wear', amount, contrast: 0.9, grunge: 0.85, scale: 11, seed: 3 });
  const enamel = {
    diffuse: generated(CLOUDS, ramp('#12414b', '#24707a')),
    roughness: generated(CLOUDS, { to: [0.25, 0.55] }),
    bump: constant(0.3),
  };
  const rust = {
    diffuse: generated(CLOUDS, ramp('#24130b', '#5c2c15', '#9a5322')),
    roughness: constant(0.85),
    bump: constant(0.22),
  };
  const bare = { diffuse: constant('#b4b6b8'), roughness: constant(0.35), metallic: constant(1) };
  const layers = [
    fill('Enamel', enamel),
    fill(
      'Yellow caps',
      { diffuse: generated(CLOUDS, ramp('#c98512', '#f0b62e')) },
      { mask: { layers: [filled('caps')] } },
    ),
    fill('Rust', rust, { mask: { layers: [wear(0.36)] } }),
    fill('Bare steel', bare, { mask: { layers: [wear(0.24)] } }),
  ];
  return {
    kind: 'group',
    id: 'steel',
    name: 'Steel frame',
    layers,
    mask: { layers: [filled('beams', 'caps')] },
  };
}

/** Each side, with half its width and height. */
const SIDES: [Vector3, number, number][] = [
  [FRONT, HALF[0], HALF[1]],
  [BACK, HALF[0], HALF[1]],
  [RIGHT, HALF[2], HALF[1]],
  [LEFT, HALF[2], HALF[1]],
  [TOP, HALF[0], HALF[2]],
];

/** One stroke with wide spacing is a row of rivets. */
function rivets(hand: Hand): Fill {
  const rows = SIDES.flatMap(([from, width, height]) =>
    [-1, 1].map((side): [Vector3, Gesture] => {
      const [x, y] = [0.16 * (width > 0.4 ? 2 : 1), side * (height - SUNK.beams - BEAM / 2)];
      return [from, sweep([-x, y], [x + 0.01, y])];
    }),
  );
  const onCaps = SIDES.flatMap(([from, width, height]) =>
    [0, 1, 2, 3].map((corner): [Vector3, Gesture] => [
      from,
      () => [(corner & 1 ? 1 : -1) * (width - 0.06), (corner & 2 ? 1 : -1) * (height - 0.06)],
    ]),
  );
  const dots = (size: number, rest: object, values: StrokeGroup['values']): StrokeGroup =>
    hand({ size, spacing: 0.16 / size, ...rest }, values, [...rows, ...onCaps]);
  const paint = [
    dots(0.046, { hardness: 0.3, opacity: 0.8 }, { diffuse: colorFromHex('#2b1a10'), roughness: 0.8 }),
    dots(0.025, { hardness: 1 }, { diffuse: colorFromHex('#c4c0b8'), roughness: 0.3, metallic: 0.7 }),
    dots(0.028, { hardness: 0.1 }, { bump: 1 }),
  ];
  return fill('Rivets', { diffuse: PAINT, roughness: PAINT, metallic: PAINT, bump: PAINT }, { paint });
}

function brushwork(hand: Hand, tip: string): Fill {
  const ring: Gesture = (t) => {
    const [angle, radius] = [2.2 + 7 * t, 0.185 + 0.03 * t];
    return [1.05 * radius * Math.cos(angle), radius * Math.sin(angle), Math.min(0.6 + 3 * t, 1, 4.4 - 4 * t)];
  };
  const arrow = [
    sweep([0.005, -0.125, 1], [-0.005, 0.11, 0.7], 0.03),
    sweep([-0.005, 0.125], [-0.1, 0.02, 0.7], 0.05),
    sweep([-0.005, 0.125], [0.1, 0.02, 0.7], -0.05),
  ];
  const bristles = { file: tip, size: 0.062, spacing: 0.03, flow: 0.3, pressure: 'both' } as const;
  const [white, red] = ['#f4efe2', '#b32217'].map((hex) => ({ diffuse: colorFromHex(hex), roughness: 0.4 }));
  const ends = (gestures: Gesture[]): [Vector3, Gesture][] =>
    [RIGHT, LEFT].flatMap((from) => gestures.map((gesture): [Vector3, Gesture] => [from, gesture]));
  const slashes = [-0.3, -0.17].map((x): [Vector3, Gesture] => [
    [0, 1.4, 1],
    sweep([x - 0.03, -0.05, 0.9], [x + 0.06, 0.42, 0.6], 0.03),
  ]);
  const paint = [
    hand(bristles, red, [...ends([ring]), [FRONT, sweep([-0.36, -0.135], [0.17, -0.12, 0.55], 0.025)]]),
    hand({ ...bristles, size: 0.055 }, white, ends(arrow)),
    hand({ ...bristles, size: 0.095 }, red, slashes),
  ];
  return fill(
    'Brushwork',
    { diffuse: PAINT, roughness: PAINT },
    { paint, mask: { base: 1, layers: [times(generated(CLOUDS, { from: [0.2, 0.3] }))] } },
  );
}

function stains(hand: Hand): Fill[] {
  const runs = SIDES.slice(0, 4).flatMap(([from, width, height], side) =>
    (width > 0.4 ? [-2, -1, 0, 1, 2] : [-1, 0, 1]).map((step): [Vector3, Gesture] => {
      const [x, length] = [0.16 * step, 0.15 + 0.07 * Math.sin(5 * step + side)];
      return [from, sweep([x, height - 0.05, 0.9], [x + 0.003, height - 0.05 - length, 0])];
    }),
  );
  const paint = [hand({ size: 0.04, hardness: 0, flow: 0.25, pressure: 'both' }, { value: 1 }, runs)];
  const dirt = { diffuse: constant('#1d140d'), roughness: constant(0.9) };
  return [
    fill(
      'Rust runs',
      { diffuse: { ...constant('#8a4a22'), blend: 'multiply' } },
      { mask: { layers: [{ ...PAINT, paint }] } },
    ),
    fill('Grime', dirt, {
      opacity: 0.7,
      mask: { layers: [generated({ type: 'cavity-dirt', amount: 0.42 })] },
    }),
  ];
}

function decals(label: string): LayerInput[] {
  const onFront = (x: number, y: number, size: [number, number]): ReturnType<typeof decalOn> => ({
    ...decalOn({ position: [x, y, HALF[2] - SUNK.boards], normal: FRONT }, size),
    depth: 0.015,
  });
  const onTop = {
    ...decalOn({ position: [0.17, HALF[1] - SUNK.boards, 0], normal: TOP }, [0.4, 0.3]),
    depth: 0.015,
  };
  const ink = colorFromHex('#17130f');
  const stencils = {
    Stencil: textDecal({ text: 'VENEER', font: 'stencil' }, ink, onFront(-0.1, 0.055, [0.6, 0.17])),
    'Small print': textDecal(
      { text: 'FRAGILE · KEEP DRY', font: 'stencil' },
      ink,
      onFront(-0.1, -0.055, [0.6, 0.06]),
    ),
    'Lid stencil': textDecal({ text: 'THIS\nSIDE UP', font: 'stencil' }, ink, onTop),
  };
  const tilted = onFront(0.305, -0.02, [0.18, 0.18]);
  const sticker = imageDecal('Warning label', label, { ...tilted, ...turnedBy(tilted, -7) });
  const outline = { source: { kind: 'image', file: label, component: 'a' } } as const;
  return [
    ...Object.entries(stencils).map(([name, { channels, projection, mask }]) =>
      fill(name, channels, { projection, mask: { layers: [...(mask?.layers ?? []), ...THIN_ON_WOOD] } }),
    ),
    fill(
      sticker.name,
      { ...sticker.channels, roughness: constant(0.25), bump: constant(0.8) },
      { projection: sticker.projection, mask: { layers: [outline] } },
    ),
  ];
}

/** Lowest first. */
export function crateLayers(
  surface: FramedMesh,
  hand: Hand,
  images: { tip: string; label: string },
): LayerInput[] {
  return [
    ...boards(),
    steel(surface),
    rivets(hand),
    ...decals(images.label),
    brushwork(hand, images.tip),
    ...stains(hand),
  ];
}

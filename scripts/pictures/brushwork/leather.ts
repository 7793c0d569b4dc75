// A leather stool: seams and saddle stitches on paths, each repeated around the four sides.
import { vec3 } from 'gl-matrix';
import type { Context } from '@shared/jobs/context';
import { findItem } from '@shared/library/library';
import { colorFromHex } from '@shared/math/color';
import { clamp } from '@shared/math/scalar';
import type { Vector3 } from '@shared/mesh/mesh';
import type { StrokeGroup } from '@shared/paint/paint';
import { createProject, type Project } from '@shared/project/project';
import { coat, paintLayer, path, strokes, tool, type Spot, type Tool } from './strokes';

/** Of the rounded cube, in its frame: half of a flat side, and the radius of its edges. */
const [FLAT, ROUNDING] = [0.39, 0.11];
const SIDES = { radial: 4 };

/** The point of the rounded cube that is nearest to one outside it. */
function onCube(point: Vector3, corner = false): Spot {
  const core = point.map((at) => clamp(at, -FLAT, FLAT));
  const normal = vec3.normalize([0, 0, 0], vec3.subtract([0, 0, 0], point, core)) as Vector3;
  return { position: vec3.scaleAndAdd([0, 0, 0], core, normal, ROUNDING) as Vector3, normal, corner };
}

type Side = (x: number, y: number, corner?: boolean) => Spot;

const front: Side = (x, y, corner) => onCube([x, y, 0.5], corner);
const top: Side = (x, y, corner) => onCube([x, 0.5, -y], corner);

/** A square with round corners. */
function border(side: Side, half: number): Spot[] {
  const straight = 0.3;
  const arc = [-0.35, 0, 0.08, 0.5, 0.92, 1, 1.35].map((t) => {
    const angle = (clamp(t, 0, 1) * Math.PI) / 2;
    const [x, y] = [Math.cos(angle), Math.sin(angle)].map((along) => straight + (half - straight) * along);
    return [x - 0.2 * Math.max(t - 1, 0), y + 0.2 * Math.min(t, 0)];
  });
  return [0, 1, 2, 3].flatMap((quarter) =>
    arc.map(([x, y]) => {
      const [cosine, sine] = [Math.cos((quarter * Math.PI) / 2), Math.sin((quarter * Math.PI) / 2)];
      return side(x * cosine - y * sine, x * sine + y * cosine);
    }),
  );
}

function around(held: Tool, half: number): StrokeGroup[] {
  return [
    path({ ...held, brush: { ...held.brush, ...SIDES } }, border(front, half), true),
    path(held, border(top, half), true),
  ];
}

/** Diamonds on the sides: two lines, and their mirror images. */
function quilting(held: Tool): StrokeGroup[] {
  const mirrored = { ...held, brush: { ...held.brush, ...SIDES, mirror: 'x' as const } };
  const edge = 0.335;
  const lines = [
    [front(-0.31, -0.31), front(0.31, 0.31)],
    [front(-edge, 0), front(0, edge)],
    [front(0, -edge), front(edge, 0)],
  ];
  return lines.map((line) => path(mirrored, line));
}

/** One petal, and seven copies. */
function rosette(held: Tool): StrokeGroup[] {
  const petal = [top(0, 0.055, true), top(0.052, 0.17), top(0, 0.29, true), top(-0.052, 0.17)];
  return [path({ ...held, brush: { ...held.brush, radial: 8 } }, petal, true)];
}

export async function stitchedLeather(context: Context): Promise<Project> {
  const { layers: hide } = await findItem(context, 'Saddle leather');
  const sewn = (held: Tool): StrokeGroup[] => [...around(held, 0.365), ...quilting(held), ...rosette(held)];
  const seams = (held: Tool): StrokeGroup[] => around(held, 0.4);
  const pressed = (size: number, bump: number): Tool =>
    tool('round', { size, hardness: 0, flow: 0.22, spacing: 0.05 }, { bump });
  const brass = { diffuse: colorFromHex('#e6bd6e'), roughness: 0.42, metallic: 1, bump: 1 };
  const studs = [-1, 1].flatMap((side) => [[front(side * 0.1675, 0.1675)], [front(side * 0.1675, -0.1675)]]);
  const layers = [
    {
      kind: 'group' as const,
      id: 'hide',
      name: 'Saddle leather',
      layers: hide,
      projection: { tiling: [2, 2] as [number, number] },
      bumpScale: 0.2,
    },
    paintLayer('Padding', [...sewn(pressed(0.11, 0)), ...seams(pressed(0.06, 0))], { bumpScale: 3.5 }),
    coat(
      'Dark creases',
      { diffuse: '#1c0d06' },
      [...sewn(tool('soft', { size: 0.045, flow: 0.12 })), ...seams(tool('soft', { size: 0.06, flow: 0.2 }))],
      { opacity: 0.8 },
    ),
    coat(
      'Scuffs',
      { diffuse: '#b9814c', roughness: 0.7 },
      [
        strokes(
          tool('scratches', { ...SIDES, size: 0.16 }),
          [front(-0.3, -0.25), front(0.25, -0.33)],
          [front(0.44, 0.3), front(0.45, -0.3)],
        ),
      ],
      { opacity: 0.3 },
    ),
    paintLayer(
      'Seams',
      seams(tool('panelLine', { size: 0.008 }, { diffuse: colorFromHex('#0e0603'), bump: 0 })),
    ),
    paintLayer('Stitches', [
      ...around(tool('stitches', { size: 0.031 }), 0.432),
      ...sewn(tool('stitches', { size: 0.031 })),
    ]),
    paintLayer(
      'Studs',
      [
        strokes(tool('rivets', { ...SIDES, size: 0.045 }, brass), ...studs, [front(0, 0)]),
        strokes(tool('rivets', { size: 0.07 }, brass), [top(0, 0)]),
      ],
      { bumpScale: 5 },
    ),
  ];
  return createProject({
    mesh: { kind: 'primitive', name: 'rounded-cube' },
    scene: { camera: { azimuth: 28, elevation: 28, zoom: 1.05 }, display: { exposure: 0.3 } },
    materials: [
      {
        id: 'leather',
        name: 'leather',
        slot: 'material',
        width: 2048,
        height: 2048,
        shading: { model: 'microfacet', bumpHeight: 0.0022 },
        layers,
      },
    ],
  });
}

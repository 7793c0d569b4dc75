// A capsule's hull: panel lines, rivets and welds on paths, stamps, a stencil, and wear painted in masks.
import { join, resolve } from 'pathe';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import type { Context } from '@shared/jobs/context';
import { colorFromHex } from '@shared/math/color';
import { lathe, profileThrough, roundCorners, turnPoint } from '@shared/mesh/primitives/lathe';
import { meshOfTriangles, type Vector2 } from '@shared/mesh/primitives/surface';
import type { StrokeGroup } from '@shared/paint/paint';
import { createProject, type Project } from '@shared/project/project';
import { coat, paintLayer, path, strokes, tool, type Spot, type Tool } from './strokes';

/** Radius and height. It is 1 wide and centered, so its coordinates are those of paint. */
const OUTLINE: Vector2[] = [
  [0, -0.48],
  [0.44, -0.48],
  [0.5, -0.42],
  [0.5, -0.16],
  [0.26, 0.36],
  [0.19, 0.37],
  [0.19, 0.48],
  [0, 0.48],
];
const LABEL = resolve('resources/samples/painted-crate/painted-crate.assets/warning.png');
const [LOW, MIDDLE, HIGH] = [-0.13, 0.12, 0.31];

/** On the side, in degrees to the right of the front. */
function at(degrees: number, height: number, corner = false): Spot {
  const above = OUTLINE.findIndex(([, y]) => y >= height);
  const [[r0, y0], [r1, y1]] = [OUTLINE[above - 1], OUTLINE[above]];
  const length = Math.hypot(r1 - r0, y1 - y0);
  const position: Vector2 = [r0 + ((r1 - r0) * (height - y0)) / (y1 - y0), height];
  return {
    ...turnPoint(
      { position, normal: [(y1 - y0) / length, (r0 - r1) / length], along: 0 },
      0.5 + degrees / 360,
    ),
    corner,
  };
}

function ring(held: Tool, height: number): StrokeGroup {
  return path(
    held,
    Array.from({ length: 24 }, (_, step) => at(15 * step, height)),
    true,
  );
}

function ribs(held: Tool, radial: number, degrees: number, from: number, to: number): StrokeGroup {
  return path({ ...held, brush: { ...held.brush, radial } }, [at(degrees, from), at(degrees, to)]);
}

/** The edges of the plates, each moved aside by `inset`. */
function joints(held: Tool, inset = 0): StrokeGroup[] {
  const gap = 2.5 * Math.abs(inset);
  return [
    ...[-0.39, LOW, MIDDLE, HIGH].map((height) => ring(held, height + inset)),
    ribs(held, 9, 20 + 115 * inset, -0.39 + gap, -0.19),
    ribs(held, 6, 30 + 135 * inset, LOW + gap, MIDDLE - gap),
    ribs(held, 6, 180 * inset, MIDDLE + gap, HIGH - gap),
  ];
}

export async function paneledHull(context: Context): Promise<Project> {
  const file = join(context.scratch, 'capsule.glb');
  await saveMesh(
    context,
    file,
    meshOfTriangles('capsule', lathe(profileThrough(roundCorners(OUTLINE, 0.015)), 128)),
  );
  const rivets = tool('rivets', { size: 0.0095, spacing: 2.8 }, { bump: 0.8 });
  const mottled = (low: number, high: number): object => ({
    source: {
      kind: 'generator',
      generator: { type: 'clouds', scale: 9, octaves: 6, roughness: 0.7 },
      to: [low, high],
    },
  });
  const label = { file: LABEL, use: 'colors', repeat: false, from: 'frame' } as const;
  const runs = [-52, -43, -37, -8, 3, 9, 33, 41, 47, 74].map((degrees, index) => [
    at(degrees, -0.3),
    at(degrees, -0.38 - 0.01 * (index % 4)),
  ]);
  const layers = [
    coat('White paint', { diffuse: '#d6d3c9', metallic: 0 }),
    coat('Orange band', { diffuse: '#c8501c' }, [
      ring(tool('round', { size: 0.19, hardness: 1, spacing: 0.02 }), -0.293),
    ]),
    coat('Bare collar', { diffuse: '#8e9092', metallic: 1 }, [
      ring(tool('round', { size: 0.16, hardness: 1, spacing: 0.02 }), 0.425),
      strokes(tool('round', { size: 0.46, hardness: 1 }), [{ position: [0, 0.48, 0], normal: [0, 1, 0] }]),
    ]),
    coat('Mottling', {}, undefined, {
      channels: {
        diffuse: { ...mottled(0.72, 1), blend: 'multiply' },
        roughness: mottled(0.28, 0.6),
      } as never,
    }),
    paintLayer('Label', [
      {
        ...strokes(tool('round', { size: 0.3, hardness: 1 }, { diffuse: [1, 1, 1], roughness: 0.3 }), [
          at(0, -0.28),
        ]),
        stencil: {
          ...label,
          projection: [
            [7, 0, 0, 0.5],
            [0, 7, 0, 2.5],
            [0, 0, 0, 1],
          ],
        },
      },
    ]),
    coat('Scratches', { diffuse: '#a4a6a8', metallic: 1, roughness: 0.35 }, [
      strokes(
        tool('scratches', { size: 0.13, spacing: 0.7, angleJitter: 35, flowJitter: 0.8 }),
        [-70, -45, -20, 5, 30, 55, 80].map((degrees) => at(degrees, -0.2)),
        [at(10, -0.36), at(30, -0.33), at(60, -0.37)],
      ),
      ring(tool('chalk', { size: 0.02, sizeJitter: 1, spacing: 0.3, positionJitter: 0.1 }), -0.162),
    ]),
    coat(
      'Grime',
      { diffuse: '#2a2119', roughness: 0.8 },
      [
        ...joints(
          tool('soft', { size: 0.06, flow: 0.11, flowJitter: 1, sizeJitter: 0.7, positionJitter: 0.12 }),
        ),
        ring(tool('soft', { size: 0.26, flow: 0.2, sizeJitter: 0.6, positionJitter: 0.15 }), -0.43),
        ring(tool('spatter', { size: 0.13, opacity: 0.7, spacing: 0.5 }), -0.4),
        strokes(tool('soft', { size: 0.025, flow: 0.12 }), ...runs),
      ],
      { opacity: 0.85 },
    ),
    paintLayer('Panel lines', joints(tool('panelLine', { size: 0.005 }))),
    paintLayer('Hardware', [
      ...joints(rivets, 0.013),
      ...joints(rivets, -0.013),
      ring(tool('weld', { size: 0.02 }), 0.378),
      strokes(tool('bolt', { size: 0.04, radial: 14 }), [at(0, 0.428)]),
      strokes(tool('hatch', { size: 0.25, radial: 3 }), [at(0, -0.005)]),
      strokes(tool('vent', { size: 0.17, radial: 3 }), [at(40, -0.28)], [at(-40, -0.28)]),
      strokes(tool('grille', { size: 0.14, radial: 3 }), [at(60, -0.005)]),
      strokes(tool('vent', { size: 0.11, radial: 3 }), [at(30, 0.215)]),
      strokes(tool('screw', { size: 0.026, radial: 3 }), [at(-39, 0.215)], [at(-21, 0.215)]),
      strokes(tool('grille', { size: 0.24 }, { diffuse: colorFromHex('#55585b'), bump: 1 }), [
        { position: [0, 0.48, 0], normal: [0, 1, 0] },
      ]),
    ]),
  ];
  return createProject({
    mesh: { kind: 'file', file },
    scene: {
      camera: { azimuth: 20, elevation: 16, zoom: 1.08, target: [0, -0.05, 0] },
      display: { exposure: 0.1 },
    },
    materials: [
      {
        id: 'hull',
        name: 'hull',
        slot: 'material',
        width: 4096,
        height: 2048,
        shading: { model: 'microfacet', bumpHeight: 0.003 },
        layers,
      },
    ],
  });
}

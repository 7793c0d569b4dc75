// Writes the samples of the classic combine modes: `node scripts/run.mjs scripts/samples/classic.ts`.
import { resolve } from 'pathe';
import type { LayerInput, SourceInput } from '@shared/layers/stack/layer';
import type { MaterialInput } from '@shared/layers/stack/material';
import { colorFromHex, gray } from '@shared/math/color';
import type { PrimitiveName } from '@shared/mesh/mesh-source';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import type { SceneInput } from '@shared/shading/scene';
import { withContext } from '../../cli/with-context';

type Fill = Extract<LayerInput, { kind: 'fill' }>;
type Pattern = Extract<SourceInput, { kind: 'generator' }>;

interface Sample {
  mesh: PrimitiveName;
  shading: MaterialInput['shading'];
  scene?: SceneInput;
  layers: Omit<Fill, 'kind' | 'id'>[];
}

/** `colors` maps positions from 0 to 1 to sRGB colors. */
function pattern(
  generator: Pattern['generator'],
  { colors, ...rest }: Partial<Pattern> & { colors?: Record<number, string> } = {},
): { source: Pattern } {
  const stops = Object.entries(colors ?? {}).map(([at, hex]) => ({
    position: Number(at),
    color: colorFromHex(hex),
  }));
  const ramp = colors && { stops: stops.sort((a, b) => a.position - b.position) };
  return { source: { kind: 'generator', generator, ...rest, ...(ramp && { ramp }) } };
}

const CONTINENTS = { type: 'clouds', scale: 2.6, octaves: 8, seed: 3 } as const;
const CRUST = {
  type: 'cells',
  scale: [14, 7],
  gap: 0.07,
  bevel: 0.3,
  distortion: 0.35,
  seed: 2,
} satisfies Pattern['generator'];
const BRICKS = { type: 'bricks', columns: 8, rows: 18 } as const;
const TILES = { type: 'tiles', layout: 'square', columns: 16, gap: 0.008, bevel: 0.008 } as const;

const SAMPLES: Record<string, Sample> = {
  replace: {
    mesh: 'sphere',
    shading: { combine: 'replace' },
    layers: [
      {
        name: 'Map, shown without lighting',
        channels: {
          diffuse: pattern(CONTINENTS, {
            colors: {
              0.2: '#17406e',
              0.51: '#4f9fcb',
              0.52: '#e6d9a2',
              0.56: '#7fae5a',
              0.7: '#9a7b4c',
              0.85: '#f4f1e8',
            },
          }),
        },
      },
      ...(['Meridians', 'Parallels'] as const).map((name) => ({
        name,
        channels: { diffuse: { source: { kind: 'constant' as const, value: gray(1) } } },
        opacity: 0.3,
        mask: {
          layers: [
            pattern({
              type: 'stripes',
              columns: name === 'Meridians' ? 24 : 0,
              rows: name === 'Parallels' ? 12 : 0,
              width: 0.025,
            }),
          ],
        },
      })),
    ],
  },
  modulate: {
    mesh: 'rounded-cube',
    shading: { combine: 'modulate', specular: gray(0.7), exponent: 40, bumpHeight: 0.004 },
    scene: { display: { exposure: 0.4 } },
    layers: [
      {
        name: 'Bricks, which tint the highlight too',
        channels: {
          diffuse: pattern(BRICKS, {
            output: 'random',
            colors: { 0: '#8f3f2a', 0.6: '#b85c38', 1: '#cf8a5b' },
          }),
          bump: pattern(BRICKS, { output: 'height' }),
        },
      },
      {
        name: 'Mortar',
        channels: { diffuse: pattern({ type: 'stone' }, { colors: { 0: '#8d877b', 1: '#cfc9bb' } }) },
        mask: { layers: [pattern(BRICKS, { output: 'mask', to: [1, 0] })] },
      },
    ],
  },
  glow: {
    mesh: 'sphere',
    shading: {
      combine: 'glow',
      ambient: gray(0.05),
      diffuse: gray(0.07),
      specular: gray(0.05),
      bumpHeight: 0.008,
    },
    layers: [
      {
        name: 'Lava, added to the lighting',
        channels: {
          diffuse: pattern(CRUST, {
            output: 'height',
            colors: { 0: '#ffd54a', 0.12: '#ff6a00', 0.3: '#8a1200', 0.5: '#000000' },
          }),
        },
      },
      {
        name: 'Crust',
        channels: { bump: pattern(CRUST, { output: 'height' }) },
      },
      {
        name: 'Grit',
        channels: { bump: { ...pattern({ type: 'clouds', scale: 24 }), opacity: 0.35 } },
      },
    ],
  },
  'seven-maps': {
    mesh: 'rounded-cube',
    shading: {
      specular: gray(0.6),
      exponent: 80,
      bumpHeight: 0.003,
      lightmapMode: 'multiply',
      alphaMode: 'cutout',
      twoSided: true,
    },
    scene: { environment: { source: 'daylight' }, display: { exposure: 0.3 } },
    layers: [
      {
        name: 'Diffuse: glazes',
        channels: {
          diffuse: pattern(TILES, {
            output: 'random',
            colors: { 0: '#12506b', 0.6: '#2a9d9a', 1: '#e9d8a6' },
          }),
        },
      },
      { name: 'Gloss: matte joints', channels: { gloss: pattern(TILES, { output: 'mask' }) } },
      {
        name: 'Alpha: missing tiles',
        channels: { alpha: pattern(TILES, { output: 'mask', to: [1, 0] }) },
        mask: { layers: [pattern(TILES, { output: 'otherRandom', from: [0.1, 0.11], to: [1, 0] })] },
      },
      { name: 'Bump: bevels', channels: { bump: pattern(TILES, { output: 'height' }) } },
      {
        name: 'Normal: ripples',
        channels: { normal: pattern({ type: 'perlin', scale: [48, 48] }, { to: [0, 0.12] }) },
      },
      {
        name: 'Environment: mirror tiles',
        channels: {
          environment: pattern(TILES, { output: 'otherRandom', from: [0.75, 0.76], to: [0.03, 0.7] }),
        },
      },
      {
        name: 'Light map: dappled shade',
        channels: {
          lightmap: pattern(
            { type: 'clouds', scale: 3, octaves: 2 },
            { colors: { 0.38: '#7d88a6', 0.6: '#fff4dc' } },
          ),
        },
      },
    ],
  },
};

void withContext({}, async ({ files }) => {
  for (const [name, { mesh, shading, scene, layers }] of Object.entries(SAMPLES)) {
    const fills = layers.map((layer, index): Fill => ({ kind: 'fill', id: `layer-${index + 1}`, ...layer }));
    const project = createProject({
      mesh: { kind: 'primitive', name: mesh },
      scene,
      materials: [{ id: 'material-1', name, slot: 'material', shading, layers: fills }],
    });
    await saveProject(files, project, resolve(`resources/samples/${name}/${name}.veneer`));
  }
});

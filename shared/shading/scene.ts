import * as z from 'zod';
import { TANGENT_FRAMES } from '../normal-math/tangent-frames';
import { choice, color, flag, number, section } from '../parameters/parameters';
import { cameraSchema } from './camera';
import { environmentSchema } from './environment/settings';
import { lightSchema, MAX_LIGHTS } from './light';

export const TONE_MAPPINGS = {
  none: 'None',
  soft: 'Soft highlights',
  neutral: 'Khronos neutral',
  aces: 'ACES',
  reinhard: 'Reinhard',
} as const;

export const BACKGROUNDS = {
  backdrop: 'Backdrop',
  environment: 'Environment',
  color: 'Plain color',
  transparent: 'Transparent',
} as const;

export type ToneMapping = keyof typeof TONE_MAPPINGS;

const backgroundSchema = section(
  { label: 'Background', help: 'What shows behind the mesh.' },
  {
    kind: choice({
      label: 'Show',
      help: 'A backdrop is the color, darkening toward the corners. Transparency shows in saved pictures.',
      options: BACKGROUNDS,
      default: 'backdrop',
    }),
    color: color({
      label: 'Color',
      help: 'The color behind the mesh.',
      default: [0.06, 0.063, 0.07],
      when: { kind: ['backdrop', 'color'] },
    }),
    blur: number({
      label: 'Blur',
      help: 'Softens the environment, as a reflection of this roughness would.',
      min: 0,
      max: 1,
      default: 0.15,
      when: { kind: ['environment'] },
    }),
    groundShadow: flag({
      label: 'Ground shadow',
      help: 'Darkens the backdrop under the mesh, as if it stood on a floor.',
      default: true,
      when: { kind: ['backdrop'] },
    }),
  },
);

const displaySchema = section(
  { label: 'Display', help: 'How light becomes pixels.' },
  {
    exposure: number({
      label: 'Exposure',
      help: 'Each stop doubles the light.',
      min: -16,
      max: 16,
      slider: [-4, 4],
      unit: 'EV',
      default: 0,
    }),
    toneMapping: choice({
      label: 'Tone mapping',
      help: 'How light above white is fitted to the screen. Soft highlights leaves values up to 0.8 as they are.',
      options: TONE_MAPPINGS,
      default: 'soft',
    }),
    bloom: number({
      label: 'Glow halo',
      help: 'The strength of the bloom around the glow channel.',
      min: 0,
      max: 10,
      slider: [0, 2],
      default: 0.35,
    }),
    antialiasing: choice({
      label: 'Anti-aliasing',
      help: 'Multisampling smooths the edges of the mesh. Supersampling also smooths highlights and cut-outs.',
      options: { off: 'Off', multisample: 'Multisample', supersample: 'Supersample' },
      default: 'multisample',
    }),
    gamma: flag({
      label: 'Gamma correction',
      help: 'Off, sRGB colors are lit as they are stored and the result is shown unencoded, as old engines did.',
      default: true,
      advanced: true,
    }),
    tangentFrame: choice({
      label: 'Tangent frame',
      help: 'How tangent-space normals are read. Blender, Unity and Unreal work per pixel, and Godot per vertex.',
      options: TANGENT_FRAMES,
      default: 'per-pixel',
    }),
  },
);

export const sceneSchema = z
  .strictObject({
    camera: cameraSchema,
    /** La. The environment's light comes on top of it. */
    ambient: color({
      label: 'Ambient light',
      help: 'Light that reaches every surface equally, besides that of the environment.',
      default: [0.01, 0.01, 0.01],
    }),
    lights: z
      .array(lightSchema)
      .max(MAX_LIGHTS)
      .prefault([
        { id: 'light-1', name: 'Key', color: [1, 0.96, 0.9], intensity: 0.75, azimuth: -20, elevation: 42 },
        {
          id: 'light-2',
          name: 'Rim',
          color: [0.8, 0.88, 1],
          intensity: 0.45,
          azimuth: 145,
          elevation: 25,
          shadows: false,
        },
      ]),
    environment: environmentSchema,
    background: backgroundSchema,
    display: displaySchema,
  })
  .prefault({});

export type Scene = z.output<typeof sceneSchema>;
export type SceneInput = z.input<typeof sceneSchema>;

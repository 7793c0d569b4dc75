import type * as z from 'zod';
import { choice, file, flag, number, section } from '../../parameters/parameters';

export const GENERATED_ENVIRONMENTS = {
  studio: 'Studio',
  'dark-studio': 'Dark studio',
  daylight: 'Daylight',
  overcast: 'Overcast',
  sunset: 'Sunset',
  night: 'Neon night',
  white: 'Even white',
} as const;

const ENVIRONMENT_LAYOUTS = {
  auto: 'Automatic',
  'lat-long': 'Latitude-longitude',
  cube: 'Cube: cross or strip',
  'cube-faces': 'Cube: six images',
  sphere: 'Mirror ball',
  cylinder: 'Cylinder',
} as const;

export type GeneratedEnvironment = keyof typeof GENERATED_ENVIRONMENTS;
export type EnvironmentLayout = keyof typeof ENVIRONMENT_LAYOUTS;

const fromFile = { source: ['file'] };
const present = { source: [...Object.keys(GENERATED_ENVIRONMENTS), 'file'] };

export const environmentSchema = section(
  { label: 'Environment', help: 'The surroundings, which light the mesh and show in its reflections.' },
  {
    source: choice({
      label: 'Source',
      help: 'A built-in environment, or an image of your own.',
      options: { ...GENERATED_ENVIRONMENTS, file: 'Image file', none: 'None' },
      default: 'studio',
    }),
    file: file({
      label: 'Image',
      help: 'A panorama, or any one face of a cube.',
      accept: 'image',
      when: fromFile,
    }),
    layout: choice({
      label: 'Layout',
      help: "How the image holds the directions. Automatic goes by the image's shape and name.",
      options: ENVIRONMENT_LAYOUTS,
      default: 'auto',
      when: fromFile,
    }),
    asStored: flag({
      label: 'As stored',
      help: "Reads the bare samples, and ignores the image's color profile, primaries and swizzle.",
      default: false,
      advanced: true,
      when: fromFile,
    }),
    rotation: number({
      label: 'Rotation',
      help: 'Turns the environment about the vertical axis.',
      min: -180,
      max: 180,
      unit: '°',
      default: 0,
      when: present,
    }),
    intensity: number({
      label: 'Intensity',
      help: 'Multiplies the environment.',
      min: 0,
      max: 1000,
      slider: [0, 4],
      default: 1,
      when: present,
    }),
    lighting: number({
      label: 'Diffuse light',
      help: 'How much the environment lights matte surfaces. At 0 it only shows in reflections.',
      min: 0,
      max: 1,
      default: 1,
      advanced: true,
      when: present,
    }),
  },
);

export type EnvironmentSettings = z.output<typeof environmentSchema>;

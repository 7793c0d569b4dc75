// How the artist is looking at the project. None of it is saved with the project, or undone.
import type * as z from 'zod';
import { create } from 'zustand';
import { CHANNEL_INFO, mapChannels } from '@shared/channels/channels';
import { choice, file, flag, number, section } from '@shared/parameters/parameters';
import { useDocument } from '../store/document';

/** shaders/diagnostics.glsl counts them in this order. */
export const DIAGNOSTICS = {
  lit: 'Lit',
  'ambient-term': 'Ambient term',
  'diffuse-term': 'Diffuse term',
  'specular-term': 'Specular term',
  'reflection-term': 'Reflection term',
  'shading-normal': 'Shading normal',
  handedness: 'Tangent handedness',
  'mip-level': 'Mip level',
  'uv-checker': 'UV checker',
};

export const SHOWN = {
  ...DIAGNOSTICS,
  ...mapChannels((channel) => `${CHANNEL_INFO[channel].label} channel`),
};

export const viewSchema = section(
  { label: 'View', help: 'What the 3D view shows.' },
  {
    shown: choice({
      label: 'Show',
      help: 'The lit result, or one term, diagnostic or channel alone.',
      options: SHOWN,
      default: 'lit',
    }),
    wireframe: flag({ label: 'Wireframe', help: 'Draws the edges of the triangles.', default: false }),
    normals: flag({ label: 'Normals', help: "Draws each vertex's normal in blue.", default: false }),
    tangents: flag({
      label: 'Tangents',
      help: "Draws each vertex's tangent in red, and its bitangent in green, or in yellow where the UVs are mirrored.",
      default: false,
    }),
    affine: flag({
      label: 'Affine beside perspective',
      help: 'Shows the textures interpolated in screen space, beside the correct picture.',
      default: false,
    }),
    twist: number({
      label: 'Twist',
      help: 'Deforms the mesh. A tangent-space map follows it, and an object-space map does not.',
      min: -360,
      max: 360,
      unit: '°',
      default: 0,
    }),
    animates: flag({ label: 'Play animation', help: "Plays the materials' scroll and spin.", default: true }),
    comparing: flag({
      label: 'Compare normal spaces',
      help: 'Shows the selected material with its normal map in tangent space and in object space.',
      default: false,
    }),
    layout: choice({
      label: 'Layout',
      help: 'How the two maps share the view.',
      options: { wipe: 'Wipe', 'side-by-side': 'Side by side' },
      default: 'wipe',
    }),
    wipe: number({
      label: 'Wipe',
      help: 'Drag to move the line between the two maps.',
      min: 0,
      max: 1,
      default: 0.5,
    }),
    heat: flag({
      label: 'Heat map',
      help: 'Colors the mesh by the angle between the two maps.',
      default: true,
    }),
    heatRange: number({
      label: 'Heat range',
      help: 'The angle that shows hottest.',
      min: 0.01,
      max: 180,
      logarithmic: true,
      unit: '°',
      default: 10,
    }),
    file: file({
      label: 'Other map',
      help: "A second normal map to compare with. Without one, the material's own is converted to the other space.",
      accept: 'image',
    }),
    fileSpace: choice({
      label: 'Its space',
      help: "The space that the other map is read in. The material's normals are shown in the opposite one.",
      options: { tangent: 'Tangent', object: 'Object' },
      default: 'object',
    }),
    flipsGreen: flag({
      label: 'Flip green',
      help: 'Reads the tangent-space map with its green flipped, to find out whether it is Y+ or Y-.',
      default: false,
    }),
  },
);

export type ViewSettings = z.output<typeof viewSchema>;

export const useView = create<ViewSettings>(() => viewSchema.parse({}));

useDocument.subscribe(({ id }, previous) => {
  if (id !== previous.id) useView.setState(viewSchema.parse({}), true);
});

import screenVertex from '@shaders/screen.vert';
import plainImage from '@shaders/texture-view-plain.frag';
import image from '@shaders/texture-view.frag';
import wire from '@shaders/uv-wire.frag';
import wireVertex from '@shaders/uv-wire.vert';
import type { Program } from '../webgl/program';

export const TEXTURE_VIEW_PROGRAMS = {
  image: {
    name: '2D view',
    vertex: screenVertex,
    fragment: image,
    fallback: { name: 'plain 2D view', vertex: screenVertex, fragment: plainImage },
  },
  wire: { name: 'UV wireframe', vertex: wireVertex, fragment: wire },
} satisfies Record<string, Program>;

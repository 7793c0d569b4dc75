import angle from '@shaders/angle.frag';
import background from '@shaders/background.frag';
import blur from '@shaders/blur.frag';
import copy from '@shaders/copy.frag';
import depth from '@shaders/depth.frag';
import glow from '@shaders/glow.frag';
import heat from '@shaders/heat.frag';
import material from '@shaders/material.frag';
import materialVertex from '@shaders/material.vert';
import meshVertex from '@shaders/mesh.vert';
import overlay from '@shaders/overlay.frag';
import overlayVertex from '@shaders/overlay.vert';
import plain from '@shaders/plain.frag';
import plainVertex from '@shaders/plain.vert';
import present from '@shaders/present.frag';
import screenVertex from '@shaders/screen.vert';
import unwrappedVertex from '@shaders/unwrapped.vert';
import type { Program } from '../../webgl/program';

export const PROGRAMS = {
  material: {
    name: 'material',
    vertex: materialVertex,
    fragment: material,
    fallback: { name: 'plain material', vertex: plainVertex, fragment: plain },
  },
  depth: { name: 'depth', vertex: meshVertex, fragment: depth },
  glow: { name: 'glow', vertex: meshVertex, fragment: glow },
  heat: { name: 'heat', vertex: meshVertex, fragment: heat },
  angle: { name: 'angle', vertex: unwrappedVertex, fragment: angle },
  background: { name: 'background', vertex: screenVertex, fragment: background },
  blur: { name: 'blur', vertex: screenVertex, fragment: blur },
  present: {
    name: 'present',
    vertex: screenVertex,
    fragment: present,
    fallback: { name: 'copy', vertex: screenVertex, fragment: copy },
  },
  overlay: { name: 'overlay', vertex: overlayVertex, fragment: overlay },
} satisfies Record<string, Program>;

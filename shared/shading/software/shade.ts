// Keep in sync with shaders/material.frag.
import { vec3 } from 'gl-matrix';
import type { Color } from '../../math/color';
import type { Vector3 } from '../../mesh/mesh';
import { fitToDisplay } from '../tone-mapping';
import { combine } from './combine';
import { DirectLight, gatherLights } from './direct-light';
import type { Fragment } from './fragment';
import type { Stage, TexturedMaterial } from './stage';
import { faceEye, readSurface, SurfaceSample } from './surface';
import { addBackdrop } from './transmission';

const CORNERS: Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const TERMS = ['diffuse', 'specular', 'grazing'] as const;

const [surface, vertex] = [new SurfaceSample(), new SurfaceSample()];
const [direct, atVertex] = [new DirectLight(), new DirectLight()];

function gatherAtVertices(stage: Stage, material: TexturedMaterial, fragment: Fragment): void {
  for (const term of TERMS) vec3.zero(direct[term]);
  vec3.zero(vertex.unsmoothing);
  vertex.roughness = surface.roughness;
  vertex.exponent = surface.exponent;
  CORNERS.forEach((weights, corner) => {
    fragment.interpolate(stage.mesh.positions, 3, vertex.position, weights);
    fragment.interpolate(stage.mesh.normals, 3, vertex.n, weights);
    vec3.copy(vertex.geometricNormal, vec3.normalize(vertex.n, vertex.n));
    faceEye(stage, vertex);
    gatherLights(stage, material, vertex, atVertex);
    for (const term of TERMS)
      vec3.scaleAndAdd(direct[term], direct[term], atVertex[term], fragment.weights[corner]);
  });
}

/** Writes the fragment's color as linear light on the screen, premultiplied by the opacity that it returns. */
export function shade(stage: Stage, material: TexturedMaterial, fragment: Fragment, out: Color): number {
  const { lighting, combine: mode } = material.shading;
  readSurface(stage, material, fragment, surface);
  if (mode === 'replace') {
    vec3.copy(out, surface.diffuse);
    fitToDisplay(out, stage.scene.display, 'none');
    return 1;
  }
  if (lighting === 'face') {
    // A face is lit at its last corner, as in OpenGL.
    fragment.interpolate(stage.mesh.positions, 3, surface.position, CORNERS[2]);
    faceEye(stage, surface);
  }
  if (lighting === 'vertex') gatherAtVertices(stage, material, fragment);
  else gatherLights(stage, material, surface, direct);
  combine(stage, material, surface, direct, out);
  fitToDisplay(out, stage.scene.display);
  return surface.clearness > 0 ? addBackdrop(stage, material, fragment, surface, out) : 1;
}

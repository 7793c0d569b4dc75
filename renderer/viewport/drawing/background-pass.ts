import { vec3 } from 'gl-matrix';
import type { Vector3 } from '@shared/mesh/mesh';
import { widenedForSky, type PlacedCamera } from '@shared/shading/camera';
import { BACKGROUND_MODEL } from '@shared/shading/load-stage';
import type { DrawCall, Uniforms } from '../../webgl/adapter';
import { imageTexture } from './material-uniforms';
import { fillViewport, type RenderPass } from './pass';
import { PROGRAMS } from './programs';
import { environmentUniforms } from './scene-uniforms';
import { displayDefines } from './defines';

function rayUniforms({
  right,
  up,
  back,
  position,
  distance,
  halfWidth,
  halfHeight,
  orthographic,
}: PlacedCamera): Uniforms {
  const scaled = (axis: Vector3, scale: number): Vector3 => vec3.scale([0, 0, 0], axis, scale) as Vector3;
  const across = [...scaled(right, halfWidth), ...scaled(up, halfHeight)];
  const none = across.map(() => 0);
  return {
    uRayOrigin: [...(orthographic ? across : none), ...position],
    uRayDirection: [...(orthographic ? none : across), ...scaled(back, -distance)],
  };
}

/** Fills what the mesh left empty. */
export function drawBackground(
  pass: RenderPass,
  camera: PlacedCamera,
  place: Pick<DrawCall, 'target' | 'viewport' | 'scissor'>,
): void {
  const { project, staged, environment } = pass.frame;
  const { background, display } = project.scene;
  if (background.kind === 'transparent') return;
  const { ground } = staged;
  const sky = background.kind === 'environment' && environment !== undefined;
  const shadow = pass.resources.obtain('ground', [ground], () => imageTexture(pass, 'r16f', ground.image));
  fillViewport(pass, PROGRAMS.background, {
    ...place,
    depth: { test: 'lequal', write: false },
    defines: { ...displayDefines(display), SKY: sky },
    uniforms: {
      ...rayUniforms(sky ? widenedForSky(camera) : camera),
      ...environmentUniforms(
        pass,
        !sky ? project.materials[0].shading.model : background.blur > 0 ? BACKGROUND_MODEL : 'sharp',
      ),
      uColor: background.color,
      uBlur: background.blur,
      uVignette: background.kind !== 'color',
      uGroundShadow: shadow.handle,
      uGround: [...ground.center, background.groundShadow ? ground.extent : 0],
    },
  });
}

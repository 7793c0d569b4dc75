import type { Size } from '@shared/image/image';
import type { CoarseMesh } from '@shared/mesh/coarsen';
import type { Device, DrawCall } from '../../webgl/adapter';
import type { Program } from '../../webgl/program';
import type { RenderTarget, TargetOptions } from '../../webgl/render-target';
import type { Resources } from '../../webgl/resources';
import type { GpuTexture } from '../../webgl/texture';
import type { ViewportFrame } from '../frame';

/** A draft has no anti-aliasing and no anisotropic filtering. */
export interface DraftQuality {
  /** Scales the resolution of the frame, its shadow maps and its bloom. */
  scale: number;
  /** A simplified mesh to draw instead. */
  coarse?: CoarseMesh;
  /** Nothing casts a shadow, which spares a first picture compiling their shader. */
  isShadowless?: boolean;
}

/** What each step of drawing one frame works with. */
export interface RenderPass {
  device: Device;
  resources: Resources;
  frame: ViewportFrame;
  draft?: DraftQuality;
}

export function fullRectangle({ width, height }: Size): DrawCall['viewport'] {
  return { x: 0, y: 0, width, height };
}

export function targetOf(
  { device, resources }: RenderPass,
  name: string,
  options: TargetOptions,
): RenderTarget {
  return resources.obtain(name, Object.values(options), () => device.target(options));
}

/** A placeholder for a sampler that the shader does not read. */
export function blankTexture({ device, resources }: RenderPass): GpuTexture {
  return resources.obtain('blank', [], () => device.texture('rgba16f', { width: 1, height: 1 }));
}

export function blankTextureArray({ device, resources }: RenderPass): GpuTexture {
  return resources.obtain('blank array', [], () =>
    device.texture('r16f', { width: 1, height: 1, layers: 1 }),
  );
}

export function fillViewport(
  { device, resources }: RenderPass,
  program: Program,
  call: Omit<DrawCall, 'attributes' | 'count'>,
): void {
  const corner = resources.obtain('corners', [], () => device.buffer(Float32Array.of(-1, -1, 3, -1, -1, 3)));
  device.draw(program, { ...call, attributes: { corner }, count: 3 });
}

/** The uniforms of an array. */
export function arrayUniforms<T>(name: string, values: readonly T[]): Record<string, T> {
  return Object.fromEntries(values.map((value, index) => [`${name}[${index}]`, value]));
}

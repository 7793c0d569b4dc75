import type { Regl } from 'regl';
import type { Size } from '@shared/image/image';
import { mipCount } from '@shared/image/mips';
import { FORMATS, GpuTexture, type GpuFormat } from './texture';

const GL = WebGL2RenderingContext;

/** WebGL 2 guarantees this many. */
const SAMPLES = 4;

export interface RenderTarget extends Size {
  texture: GpuTexture;
  framebuffer: WebGLFramebuffer;
  /** The name of the framebuffer status, if the driver cannot draw to it. */
  failure?: string;
  /** Copies a multisampled image into the texture. It does nothing for other targets. */
  resolve(): void;
  destroy(): void;
}

export interface TargetOptions extends Size {
  format: GpuFormat;
  depth?: boolean;
  multisampled?: boolean;
  /** Its texture has room for mips, which `buildMips` fills. */
  mipmapped?: boolean;
}

const FAILURES = [
  'FRAMEBUFFER_UNSUPPORTED',
  'FRAMEBUFFER_INCOMPLETE_ATTACHMENT',
  'FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT',
  'FRAMEBUFFER_INCOMPLETE_DIMENSIONS',
  'FRAMEBUFFER_INCOMPLETE_MULTISAMPLE',
] as const;

function failureOf(gl: WebGL2RenderingContext, framebuffer: WebGLFramebuffer): string | undefined {
  gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer);
  const status = gl.checkFramebufferStatus(GL.FRAMEBUFFER);
  if (status === GL.FRAMEBUFFER_COMPLETE || gl.isContextLost()) return undefined;
  return FAILURES.find((name) => GL[name] === status) ?? `status ${status}`;
}

export function createRenderTarget(
  gl: WebGL2RenderingContext,
  regl: Regl,
  options: TargetOptions,
): RenderTarget {
  const { width, height, format, depth, multisampled, mipmapped } = options;
  const texture = new GpuTexture(gl, regl, format, { width, height }, mipmapped ? mipCount(options) : 1);
  const resolved = gl.createFramebuffer();
  const framebuffer = multisampled ? gl.createFramebuffer() : resolved;
  const framebuffers = [...new Set([resolved, framebuffer])];
  const attachment = format === 'depth' ? GL.DEPTH_ATTACHMENT : GL.COLOR_ATTACHMENT0;
  gl.bindFramebuffer(GL.FRAMEBUFFER, resolved);
  texture.attach(GL.FRAMEBUFFER, attachment);
  if (format === 'depth') gl.drawBuffers([GL.NONE]);
  gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer);

  function attachRenderbuffer(point: number, [sized]: number[]): WebGLRenderbuffer {
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(GL.RENDERBUFFER, buffer);
    gl.renderbufferStorageMultisample(GL.RENDERBUFFER, multisampled ? SAMPLES : 0, sized, width, height);
    gl.framebufferRenderbuffer(GL.FRAMEBUFFER, point, GL.RENDERBUFFER, buffer);
    return buffer;
  }
  const renderbuffers = [
    multisampled && attachRenderbuffer(attachment, FORMATS[format]),
    depth && attachRenderbuffer(GL.DEPTH_ATTACHMENT, FORMATS.depth),
  ];

  return {
    ...{ width, height, texture, framebuffer },
    failure: framebuffers.map((each) => failureOf(gl, each)).find(Boolean),
    resolve() {
      if (!multisampled) return;
      // Resets the scissor test, which applies to blits.
      regl.poll();
      gl.bindFramebuffer(GL.READ_FRAMEBUFFER, framebuffer);
      gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, resolved);
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, GL.COLOR_BUFFER_BIT, GL.NEAREST);
    },
    destroy() {
      texture.destroy();
      for (const each of framebuffers) gl.deleteFramebuffer(each);
      for (const each of renderbuffers) if (each) gl.deleteRenderbuffer(each);
    },
  };
}

/** The next thing to try after a target fails: no multisampling, and then the format that every driver renders to. */
export function simplerTarget(options: TargetOptions): TargetOptions | undefined {
  if (options.multisampled) return { ...options, multisampled: false };
  return options.format === 'rgba8' || options.format === 'depth'
    ? undefined
    : { ...options, format: 'rgba8' };
}

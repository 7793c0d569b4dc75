// regl on WebGL 2. regl keeps the programs, buffers and draw state. Textures and framebuffers are made with the
// context itself, in texture.ts and render-target.ts.
import type { Buffer, DrawCommand, DrawConfig, Elements, Regl, Texture2D } from 'regl';
// The checked build refuses to repeat a texture whose size is not a power of two.
import createRegl from 'regl/dist/regl.unchecked.js';
import type { Rectangle } from '@shared/image/image';
import type { Problem } from '@shared/problems/problem';
import { CONTEXT_OPTIONS, floatSupportOf, type FloatSupport } from './capabilities';
import { shaderSources, type Defines, type Program } from './program';
import { createRenderTarget, simplerTarget, type RenderTarget, type TargetOptions } from './render-target';
import { GpuTexture, type GpuFormat, type TextureSize } from './texture';

export type { Elements };

const GL = WebGL2RenderingContext;

const REMEDY =
  'Exports are not affected. Update the graphics driver, or report this with Help > Copy diagnostics.';
const MAX_LOG_LENGTH = 1000;

export type Uniforms = Record<string, number | boolean | ArrayLike<number> | Texture2D>;

/** All calls of one program must name the same uniforms and attributes. Rectangles count from the bottom left. */
export interface DrawCall {
  /** Null is the canvas. */
  target: RenderTarget | null;
  viewport: Rectangle;
  scissor?: Rectangle;
  /** Each combination is compiled once. */
  defines?: Defines;
  uniforms: Uniforms;
  attributes: Record<string, Buffer | { constant: number[] }>;
  elements?: Elements;
  count: number;
  primitive?: 'triangles' | 'lines' | 'points';
  depth?: { test: 'less' | 'lequal' | 'greater'; write: boolean };
  cullsBack?: boolean;
  /** Blends over the target, with premultiplied alpha. */
  blended?: boolean;
}

/** Its message is the driver's log. */
class LinkError extends Error {}

function linkOrThrow(gl: WebGL2RenderingContext, program: WebGLProgram): void {
  GL.prototype.linkProgram.call(gl, program);
  if (gl.getProgramParameter(program, GL.LINK_STATUS) || gl.isContextLost()) return;
  const shaderLogs = (gl.getAttachedShaders(program) ?? []).map((shader) => gl.getShaderInfoLog(shader));
  // Some drivers end a log with NUL.
  const log = [...shaderLogs, gl.getProgramInfoLog(program)]
    .join(' ')
    .replace(/[\s\0]+/g, ' ')
    .trim();
  gl.deleteProgram(program);
  throw new LinkError(log.slice(0, MAX_LOG_LENGTH) || '(empty)');
}

/** The context as regl expects it: WebGL 1's extensions and sampler types. It also checks links, which regl does not. */
function asWebGl1(gl: WebGL2RenderingContext): WebGLRenderingContext {
  const { getExtension, getActiveUniform } = GL.prototype;
  return Object.assign(gl, {
    getExtension: (name: string) =>
      name === 'oes_element_index_uint' ? {} : Reflect.apply(getExtension, gl, [name]),
    getActiveUniform(program: WebGLProgram, index: number) {
      const info = getActiveUniform.call(gl, program, index);
      return info?.type === GL.SAMPLER_2D_SHADOW || info?.type === GL.SAMPLER_2D_ARRAY
        ? { name: info.name, size: info.size, type: GL.SAMPLER_2D }
        : info;
    },
    linkProgram: (program: WebGLProgram) => linkOrThrow(gl, program),
  });
}

function commandConfig(program: Program, call: DrawCall): DrawConfig {
  const of = (read: (call: DrawCall) => unknown): never =>
    ((_: unknown, props: DrawCall) => read(props)) as never;
  const members = (key: 'uniforms' | 'attributes'): Record<string, never> =>
    Object.fromEntries(Object.keys(call[key]).map((name) => [name, of((props) => props[key][name])]));
  return {
    ...shaderSources(program, call.defines),
    uniforms: members('uniforms'),
    attributes: members('attributes'),
    elements: of(({ elements }) => elements ?? null),
    count: of(({ count }) => count),
    primitive: of(({ primitive }) => primitive ?? 'triangles'),
    viewport: of(({ viewport }) => viewport),
    scissor: { enable: true, box: of(({ scissor, viewport }) => scissor ?? viewport) },
    depth: {
      enable: of(({ depth }) => depth !== undefined),
      func: of(({ depth }) => depth?.test ?? 'less'),
      mask: of(({ depth }) => depth?.write ?? false),
    },
    cull: { enable: of(({ cullsBack }) => cullsBack ?? false) },
    blend: {
      enable: of(({ blended }) => blended ?? false),
      func: { src: 'one', dst: 'one minus src alpha' },
    },
  };
}

/**
 * One WebGL 2 context. Everything that it creates is lost with the context; after a loss, create a new device.
 * @example Device.create(canvas)?.draw(program, { target: null, viewport, uniforms, attributes, count: 3 });
 */
export class Device implements FloatSupport {
  /** The largest width or height of a texture or a render target. */
  readonly maxSide: number;
  readonly filtersFloats: boolean;
  readonly prefersFloats: boolean;
  private readonly regl: Regl;
  /** Undefined for a variant that the driver rejected, along with its fallbacks. */
  private readonly commands = new Map<string, DrawCommand | undefined>();
  private readonly failures = new Map<string, Problem>();

  /** Undefined if the machine has no WebGL 2 with float render targets. */
  static create(canvas: HTMLCanvasElement): Device | undefined {
    const gl = canvas.getContext('webgl2', CONTEXT_OPTIONS);
    return gl?.getExtension('EXT_color_buffer_float') ? new Device(gl) : undefined;
  }

  private constructor(private readonly gl: WebGL2RenderingContext) {
    this.regl = createRegl({ gl: asWebGl1(gl), extensions: ['oes_element_index_uint'] });
    this.maxSide = Math.min(gl.getParameter(GL.MAX_TEXTURE_SIZE), gl.getParameter(GL.MAX_RENDERBUFFER_SIZE));
    ({ filtersFloats: this.filtersFloats, prefersFloats: this.prefersFloats } = floatSupportOf(gl));
  }

  /** What the driver has rejected so far: one problem per program, and one per kind of render target. */
  get problems(): Problem[] {
    return [...this.failures.values()];
  }

  buffer(data: Float32Array): Buffer {
    return this.regl.buffer(data);
  }

  elements(data: Uint32Array): Elements {
    return this.regl.elements({ data, type: 'uint32' });
  }

  texture(format: GpuFormat, size: TextureSize, levels = 1): GpuTexture {
    return new GpuTexture(this.gl, this.regl, format, size, levels);
  }

  /** If the driver cannot draw to what is asked for, the result is a simpler target of the same size. */
  target(options: TargetOptions): RenderTarget {
    const target = createRenderTarget(this.gl, this.regl, options);
    if (!target.failure) return target;
    const simpler = simplerTarget(options);
    const kind = `${options.multisampled ? 'multisampled ' : ''}${options.format}`;
    const result = simpler ? 'the view is drawn at lower quality' : 'part of the view is missing';
    this.failures.set(kind, {
      code: 'gpu-framebuffer',
      message: `The graphics driver cannot draw to a ${kind} framebuffer (${target.failure}), so ${result}. ${REMEDY}`,
    });
    if (!simpler) return target;
    target.destroy();
    return this.target(simpler);
  }

  clear({ framebuffer }: RenderTarget): void {
    this.gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer);
    this.regl.clear({ color: [0, 0, 0, 0], depth: 1 });
  }

  private compile(program: Program, call: DrawCall): DrawCommand | undefined {
    try {
      return this.regl(commandConfig(program, call));
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      const command = program.fallback && this.compile(program.fallback, call);
      const result = command ? 'the view uses a simpler one' : 'part of the view is missing';
      this.failures.set(program.name, {
        code: 'gpu-shader',
        message: `The graphics driver rejected the ${program.name} shader, so ${result}. ${REMEDY} Driver log: ${error.message}`,
      });
      return command;
    }
  }

  draw(program: Program, call: DrawCall): void {
    const key = `${program.name} ${Object.values(call.defines ?? {})}`;
    if (!this.commands.has(key)) this.commands.set(key, this.compile(program, call));
    if (call.target?.failure) return;
    // regl binds a framebuffer only when its own choice changes, and that is always the canvas.
    this.gl.bindFramebuffer(GL.FRAMEBUFFER, call.target?.framebuffer ?? null);
    this.commands.get(key)?.(call);
  }

  /** RGBA, bottom row first. */
  read({ framebuffer, width, height }: RenderTarget, pixels: Uint8Array | Float32Array): void {
    this.gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer);
    this.gl.readPixels(
      0,
      0,
      width,
      height,
      GL.RGBA,
      pixels instanceof Uint8Array ? GL.UNSIGNED_BYTE : GL.FLOAT,
      pixels,
    );
  }

  /** Settles when the GPU has done all that was asked of it, or the context is lost. */
  async finished(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(GL.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.getSyncParameter(fence, GL.SYNC_STATUS) === GL.UNSIGNALED) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    gl.deleteSync(fence);
  }

  destroy(): void {
    this.regl.destroy();
  }
}

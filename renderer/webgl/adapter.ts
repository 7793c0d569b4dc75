// regl on WebGL2. regl keeps the programs, buffers and draw state. It knows nothing of sized texture formats,
// shadow samplers or multisampling, so textures and framebuffers are made here with the context itself.
import type { Buffer, DrawCommand, DrawConfig, Elements, Regl, Texture2D } from 'regl';
// The checked build refuses to repeat a texture whose size is no power of two.
import createRegl from 'regl/dist/regl.unchecked.js';
import preamble from '@shaders/preamble.glsl';
import type { Rectangle, Size } from '@shared/image/image';
import type { Sampling } from '@shared/appearance/sampling';

export type { Buffer, Elements };

const GL = WebGL2RenderingContext;

const FORMATS = {
  r16f: [GL.R16F, GL.RED],
  r32f: [GL.R32F, GL.RED],
  rgb16f: [GL.RGB16F, GL.RGB],
  rgb32f: [GL.RGB32F, GL.RGB],
  rgba16f: [GL.RGBA16F, GL.RGBA],
  rgba32f: [GL.RGBA32F, GL.RGBA],
  rgba8: [GL.RGBA8, GL.RGBA],
  srgba8: [GL.SRGB8_ALPHA8, GL.RGBA],
  depth: [GL.DEPTH_COMPONENT24, GL.DEPTH_COMPONENT],
};
const WRAPS = {
  repeat: GL.REPEAT,
  mirror: GL.MIRRORED_REPEAT,
  clamp: GL.CLAMP_TO_EDGE,
  border: GL.CLAMP_TO_EDGE,
};
const FILTERS = {
  nearest: GL.NEAREST,
  linear: GL.LINEAR,
  'nearest-mip-nearest': GL.NEAREST_MIPMAP_NEAREST,
  'nearest-mip-linear': GL.NEAREST_MIPMAP_LINEAR,
  'linear-mip-nearest': GL.LINEAR_MIPMAP_NEAREST,
  'linear-mip-linear': GL.LINEAR_MIPMAP_LINEAR,
};

export type GpuFormat = keyof typeof FORMATS;
export type TextureFiltering = Pick<Sampling, 'wrapU' | 'wrapV' | 'magnify' | 'minify' | 'anisotropy'>;

export const BILINEAR: TextureFiltering = {
  wrapU: 'clamp',
  wrapV: 'clamp',
  magnify: 'linear',
  minify: 'linear',
  anisotropy: 1,
};

export interface GpuTexture extends Size {
  format: GpuFormat;
  /** What a uniform takes. */
  handle: Texture2D;
  upload(part: Rectangle, data: Float32Array, level?: number): void;
  /** With `parts`, only what lies under them. */
  buildMips(parts?: Rectangle[]): void;
  filter(filtering: TextureFiltering): void;
  destroy(): void;
}

export interface RenderTarget extends Size {
  texture: GpuTexture;
  framebuffer: WebGLFramebuffer;
  /** Makes the texture hold what was drawn, if that is multisampled. */
  resolve(): void;
  destroy(): void;
}

export interface TargetOptions extends Size {
  format: GpuFormat;
  depth?: boolean;
  multisampled?: boolean;
}

export interface Program {
  name: string;
  vertex: string;
  fragment: string;
}

export type Uniforms = Record<string, number | boolean | ArrayLike<number> | Texture2D>;

/** The calls of one program name the same uniforms and attributes. Rectangles count from the bottom left. */
export interface DrawCall {
  /** Null is the canvas. */
  target: RenderTarget | null;
  viewport: Rectangle;
  scissor?: Rectangle;
  /** Compile-time constants. Each combination is compiled once. */
  defines?: Readonly<Record<string, boolean | number>>;
  uniforms: Uniforms;
  attributes: Record<string, Buffer | { constant: number[] }>;
  elements?: Elements;
  count: number;
  primitive?: 'triangles' | 'lines' | 'points';
  depth?: { test: 'less' | 'lequal' | 'greater'; write: boolean };
  cullsBack?: boolean;
  /** Over what is there, with the color multiplied by alpha. */
  blended?: boolean;
}

/** The context as regl expects it: with WebGL1's extensions, and with shadow samplers as plain ones. */
function asWebGl1(gl: WebGL2RenderingContext): WebGLRenderingContext {
  const { getExtension, getActiveUniform } = GL.prototype;
  return Object.assign(gl, {
    getExtension: (name: string) =>
      name === 'oes_element_index_uint' ? {} : Reflect.apply(getExtension, gl, [name]),
    getActiveUniform(program: WebGLProgram, index: number) {
      const info = getActiveUniform.call(gl, program, index);
      return info?.type === GL.SAMPLER_2D_SHADOW
        ? { name: info.name, size: info.size, type: GL.SAMPLER_2D }
        : info;
    },
  });
}

function commandConfig({ vertex, fragment }: Program, call: DrawCall): DrawConfig {
  const defines = Object.entries(call.defines ?? {}).map(([name, value]) => `#define ${name} ${value}\n`);
  const header = `#version 300 es\n${defines.join('')}${preamble}\n`;
  const of = (read: (call: DrawCall) => unknown): never =>
    ((_: unknown, props: DrawCall) => read(props)) as never;
  const members = (key: 'uniforms' | 'attributes'): Record<string, never> =>
    Object.fromEntries(Object.keys(call[key]).map((name) => [name, of((props) => props[key][name])]));
  return {
    vert: header + vertex,
    frag: header + fragment,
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

/** All that is made through it goes with its context; after a loss, make a new one. */
export class Device {
  readonly maxSide: number;
  /** Whether 32-bit float textures can be filtered. */
  readonly filtersFloats: boolean;
  /** Whether it reads them faster than half floats, as a GPU in software does. */
  readonly prefersFloats: boolean;
  private readonly regl: Regl;
  private readonly commands = new Map<string, DrawCommand>();
  private readonly anisotropy: EXT_texture_filter_anisotropic | null;

  /** Undefined where the machine has no WebGL2 with float targets. */
  static create(canvas: HTMLCanvasElement): Device | undefined {
    const options = {
      antialias: false,
      depth: false,
      premultipliedAlpha: false,
      preserveDrawingBuffer: true,
    };
    const gl = canvas.getContext('webgl2', { ...options, powerPreference: 'high-performance' });
    return gl?.getExtension('EXT_color_buffer_float') ? new Device(gl) : undefined;
  }

  private constructor(private readonly gl: WebGL2RenderingContext) {
    this.regl = createRegl({ gl: asWebGl1(gl), extensions: ['oes_element_index_uint'] });
    this.maxSide = gl.getParameter(GL.MAX_TEXTURE_SIZE);
    this.filtersFloats = gl.getExtension('OES_texture_float_linear') !== null;
    const name = gl.getParameter(
      gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? GL.RENDERER,
    );
    this.prefersFloats = this.filtersFloats && /swiftshader/i.test(name);
    this.anisotropy = gl.getExtension('EXT_texture_filter_anisotropic');
  }

  buffer(data: Float32Array): Buffer {
    return this.regl.buffer(data);
  }

  elements(data: Uint32Array): Elements {
    return this.regl.elements({ data, type: 'uint32' });
  }

  texture(format: GpuFormat, { width, height }: Size, levels = 1): GpuTexture {
    const { gl, anisotropy } = this;
    const handle = this.regl.texture();
    const bound = (work: () => void): void => {
      // regl remembers what each unit holds.
      const previous = gl.getParameter(GL.TEXTURE_BINDING_2D);
      gl.bindTexture(GL.TEXTURE_2D, nativeOf(handle));
      work();
      gl.bindTexture(GL.TEXTURE_2D, previous);
    };
    const set = (name: number, value: number): void => gl.texParameteri(GL.TEXTURE_2D, name, value);
    const filter = ({ wrapU, wrapV, magnify, minify, anisotropy: samples }: TextureFiltering): void => {
      set(GL.TEXTURE_WRAP_S, WRAPS[wrapU]);
      set(GL.TEXTURE_WRAP_T, WRAPS[wrapV]);
      set(GL.TEXTURE_MAG_FILTER, FILTERS[magnify]);
      set(GL.TEXTURE_MIN_FILTER, FILTERS[minify]);
      if (anisotropy)
        set(anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, minify === 'linear-mip-linear' ? samples : 1);
    };
    const [sized, layout] = FORMATS[format];
    bound(() => {
      gl.texStorage2D(GL.TEXTURE_2D, levels, sized, width, height);
      filter(BILINEAR);
      if (format === 'depth') set(GL.TEXTURE_COMPARE_MODE, GL.COMPARE_REF_TO_TEXTURE);
    });
    return {
      ...{ width, height, format, handle },
      upload: (part, data, level = 0) =>
        bound(() =>
          gl.texSubImage2D(
            GL.TEXTURE_2D,
            level,
            part.x,
            part.y,
            part.width,
            part.height,
            layout,
            GL.FLOAT,
            data,
          ),
        ),
      buildMips: (parts) =>
        // Only a power of two halves texel for texel at every level.
        parts && [width, height].every((side) => (side & (side - 1)) === 0)
          ? this.halveParts(nativeOf(handle), { width, height }, parts)
          : bound(() => gl.generateMipmap(GL.TEXTURE_2D)),
      filter: (filtering) => bound(() => filter(filtering)),
      destroy: () => handle.destroy(),
    };
  }

  private halveParts(texture: WebGLTexture, { width, height }: Size, parts: Rectangle[]): void {
    const { gl } = this;
    const ends = [GL.READ_FRAMEBUFFER, GL.DRAW_FRAMEBUFFER];
    const framebuffers = ends.map(() => gl.createFramebuffer());
    this.regl.poll();
    for (let step = 2, level = 1; step <= Math.max(width, height); step *= 2, level++) {
      ends.forEach((end, index) => {
        gl.bindFramebuffer(end, framebuffers[index]);
        gl.framebufferTexture2D(end, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, texture, level - 1 + index);
      });
      const [scaleX, scaleY] = [width, height].map((side) => (side < step ? 1 : 2));
      for (const part of parts) {
        const [left, top] = [part.x, part.y].map((edge) => Math.floor(edge / step));
        const [right, bottom] = [part.x + part.width, part.y + part.height].map((edge) =>
          Math.ceil(edge / step),
        );
        const source = [scaleX * left, scaleY * top, scaleX * right, scaleY * bottom] as const;
        gl.blitFramebuffer(...source, left, top, right, bottom, GL.COLOR_BUFFER_BIT, GL.LINEAR);
      }
    }
    for (const framebuffer of framebuffers) gl.deleteFramebuffer(framebuffer);
  }

  target({ width, height, format, depth, multisampled }: TargetOptions): RenderTarget {
    const { gl } = this;
    const texture = this.texture(format, { width, height });
    const [resolved, samples] = [gl.createFramebuffer(), multisampled ? 4 : 0];
    const framebuffer = multisampled ? gl.createFramebuffer() : resolved;
    const attachment = format === 'depth' ? GL.DEPTH_ATTACHMENT : GL.COLOR_ATTACHMENT0;
    gl.bindFramebuffer(GL.FRAMEBUFFER, resolved);
    gl.framebufferTexture2D(GL.FRAMEBUFFER, attachment, GL.TEXTURE_2D, nativeOf(texture.handle), 0);
    if (format === 'depth') gl.drawBuffers([GL.NONE]);
    gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer);
    const attach = (point: number, [sized]: number[]): WebGLRenderbuffer => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(GL.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(GL.RENDERBUFFER, samples, sized, width, height);
      gl.framebufferRenderbuffer(GL.FRAMEBUFFER, point, GL.RENDERBUFFER, buffer);
      return buffer;
    };
    const buffers = [
      multisampled && attach(attachment, FORMATS[format]),
      depth && attach(GL.DEPTH_ATTACHMENT, FORMATS.depth),
    ];
    const resolve = (): void => {
      if (!multisampled) return;
      this.regl.poll();
      gl.bindFramebuffer(GL.READ_FRAMEBUFFER, framebuffer);
      gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, resolved);
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, GL.COLOR_BUFFER_BIT, GL.NEAREST);
    };
    function destroy(): void {
      texture.destroy();
      for (const each of [resolved, framebuffer]) gl.deleteFramebuffer(each);
      for (const each of buffers) if (each) gl.deleteRenderbuffer(each);
    }
    return { width, height, texture, framebuffer, resolve, destroy };
  }

  clear({ framebuffer }: RenderTarget): void {
    this.gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer);
    this.regl.clear({ color: [0, 0, 0, 0], depth: 1 });
  }

  /** regl binds a framebuffer only when its own choice changes, and that is always the canvas. */
  draw(program: Program, call: DrawCall): void {
    const key = `${program.name} ${Object.values(call.defines ?? {})}`;
    const command = this.commands.get(key) ?? this.regl(commandConfig(program, call));
    this.commands.set(key, command);
    this.gl.bindFramebuffer(GL.FRAMEBUFFER, call.target?.framebuffer ?? null);
    command(call);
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

function nativeOf(handle: Texture2D): WebGLTexture {
  return (handle as unknown as { _texture: { texture: WebGLTexture } })._texture.texture;
}

// Textures are made with the context itself, because regl knows neither sized formats nor texture arrays.
import type { Regl, Texture2D } from 'regl';
import type { Sampling } from '@shared/appearance/sampling';
import type { Rectangle, Size } from '@shared/image/image';

const GL = WebGL2RenderingContext;

/** The sized internal format and the pixel layout. */
export const FORMATS = {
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

/** A larger value becomes infinite in a 16-bit float texture, and then NaN when it is filtered. */
export const HALF_FLOAT_MAX = 65504;

export type GpuFormat = keyof typeof FORMATS;
type TextureFiltering = Pick<Sampling, 'wrapU' | 'wrapV' | 'magnify' | 'minify' | 'anisotropy'>;

export const BILINEAR: TextureFiltering = {
  wrapU: 'clamp',
  wrapV: 'clamp',
  magnify: 'linear',
  minify: 'linear',
  anisotropy: 1,
};

/** With `layers`, the texture is a 2D array. */
export interface TextureSize extends Size {
  layers?: number;
}

/** Texels of level 0, in one layer if the texture is an array. */
export interface TextureRegion extends Rectangle {
  layer?: number;
}

/** The private part of a regl texture, which regl binds when it sets a uniform. */
interface ReglTextureState {
  target: number;
  texture: WebGLTexture;
}

/** An immutable-size texture. Its rows are in the order of the uploaded data. */
export class GpuTexture implements Size {
  readonly width: number;
  readonly height: number;
  /** The value for a sampler uniform. */
  readonly handle: Texture2D;
  private readonly state: ReglTextureState;
  private isRenderable?: boolean;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly regl: Regl,
    readonly format: GpuFormat,
    { width, height, layers }: TextureSize,
    levels: number,
  ) {
    this.width = width;
    this.height = height;
    this.handle = regl.texture();
    this.state = (this.handle as unknown as { _texture: ReglTextureState })._texture;
    if (layers) {
      // A texture keeps the target that it was first bound to, and regl has bound its own as 2D.
      gl.deleteTexture(this.state.texture);
      Object.assign(this.state, { target: GL.TEXTURE_2D_ARRAY, texture: gl.createTexture() });
    }
    this.whileBound((target) => {
      if (layers) gl.texStorage3D(target, levels, FORMATS[format][0], width, height, layers);
      else gl.texStorage2D(target, levels, FORMATS[format][0], width, height);
      if (format === 'depth') gl.texParameteri(target, GL.TEXTURE_COMPARE_MODE, GL.COMPARE_REF_TO_TEXTURE);
    });
    this.filter(BILINEAR);
  }

  private get isArray(): boolean {
    return this.state.target === GL.TEXTURE_2D_ARRAY;
  }

  /** Restores the binding afterwards, because regl remembers what each unit holds. */
  private whileBound(work: (target: number) => void): void {
    const { gl, state } = this;
    const previous = gl.getParameter(this.isArray ? GL.TEXTURE_BINDING_2D_ARRAY : GL.TEXTURE_BINDING_2D);
    gl.bindTexture(state.target, state.texture);
    work(state.target);
    gl.bindTexture(state.target, previous);
  }

  upload({ x, y, width, height, layer = 0 }: TextureRegion, data: Float32Array, level = 0): void {
    const [gl, [, layout]] = [this.gl, FORMATS[this.format]];
    this.whileBound((target) =>
      this.isArray
        ? gl.texSubImage3D(target, level, x, y, layer, width, height, 1, layout, GL.FLOAT, data)
        : gl.texSubImage2D(target, level, x, y, width, height, layout, GL.FLOAT, data),
    );
  }

  filter({ wrapU, wrapV, magnify, minify, anisotropy }: TextureFiltering): void {
    const { gl } = this;
    const extension = gl.getExtension('EXT_texture_filter_anisotropic');
    this.whileBound((target) => {
      const set = (name: number, value: number): void => gl.texParameteri(target, name, value);
      set(GL.TEXTURE_WRAP_S, WRAPS[wrapU]);
      set(GL.TEXTURE_WRAP_T, WRAPS[wrapV]);
      set(GL.TEXTURE_MAG_FILTER, FILTERS[magnify]);
      set(GL.TEXTURE_MIN_FILTER, FILTERS[minify]);
      if (extension)
        set(extension.TEXTURE_MAX_ANISOTROPY_EXT, minify === 'linear-mip-linear' ? anisotropy : 1);
    });
  }

  /** Attaches one level of one layer to the framebuffer that is bound to `target`. */
  attach(target: number, attachment: number, level = 0, layer = 0): void {
    const { gl, state } = this;
    if (this.isArray) gl.framebufferTextureLayer(target, attachment, state.texture, level, layer);
    else gl.framebufferTexture2D(target, attachment, GL.TEXTURE_2D, state.texture, level);
  }

  /** With `changed`, only the mip texels under those regions are updated, where the size and the driver allow it. */
  buildMips(changed?: readonly TextureRegion[]): void {
    // Only a power of two halves texel for texel at every level.
    const isPowerOfTwo = [this.width, this.height].every((side) => (side & (side - 1)) === 0);
    if (!changed || !isPowerOfTwo || !this.downsample(changed))
      this.whileBound((target) => this.gl.generateMipmap(target));
  }

  /** False if the driver cannot render to this texture's levels. */
  private downsample(regions: readonly TextureRegion[]): boolean {
    const { gl, width, height } = this;
    const ends = [GL.READ_FRAMEBUFFER, GL.DRAW_FRAMEBUFFER];
    const framebuffers = ends.map(() => gl.createFramebuffer());
    ends.forEach((end, index) => gl.bindFramebuffer(end, framebuffers[index]));
    // Resets the scissor test, which applies to blits.
    this.regl.poll();
    for (const layer of new Set(regions.map((region) => region.layer))) {
      const inLayer = regions.filter((region) => region.layer === layer);
      for (let step = 2, level = 1; step <= Math.max(width, height); step *= 2, level++) {
        ends.forEach((end, index) => this.attach(end, GL.COLOR_ATTACHMENT0, level - 1 + index, layer));
        // The query waits for the GPU process, so it is made once per texture.
        this.isRenderable ??= ends.every((end) => gl.checkFramebufferStatus(end) === GL.FRAMEBUFFER_COMPLETE);
        if (!this.isRenderable) break;
        const [scaleX, scaleY] = [width, height].map((side) => (side < step ? 1 : 2));
        for (const { x, y, width: across, height: down } of inLayer) {
          const [left, top] = [x, y].map((edge) => Math.floor(edge / step));
          const [right, bottom] = [x + across, y + down].map((edge) => Math.ceil(edge / step));
          const source = [scaleX * left, scaleY * top, scaleX * right, scaleY * bottom] as const;
          gl.blitFramebuffer(...source, left, top, right, bottom, GL.COLOR_BUFFER_BIT, GL.LINEAR);
        }
      }
    }
    for (const framebuffer of framebuffers) gl.deleteFramebuffer(framebuffer);
    return this.isRenderable !== false;
  }

  destroy(): void {
    this.handle.destroy();
  }
}

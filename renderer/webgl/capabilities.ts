export const CONTEXT_OPTIONS: WebGLContextAttributes = {
  antialias: false,
  depth: false,
  premultipliedAlpha: false,
  preserveDrawingBuffer: true,
  powerPreference: 'high-performance',
};

export interface FloatSupport {
  /** Whether 32-bit float textures can be filtered. */
  filtersFloats: boolean;
  /** Whether they are faster to sample than half floats, as on a software GPU. */
  prefersFloats: boolean;
}

export function rendererNameOf(gl: WebGL2RenderingContext): string {
  return gl.getParameter(
    gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  );
}

/** Enables float filtering, if the context has it. */
export function floatSupportOf(gl: WebGL2RenderingContext): FloatSupport {
  const filtersFloats = gl.getExtension('OES_texture_float_linear') !== null;
  return { filtersFloats, prefersFloats: filtersFloats && /swiftshader/i.test(rendererNameOf(gl)) };
}

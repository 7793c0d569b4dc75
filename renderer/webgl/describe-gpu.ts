import { CONTEXT_OPTIONS, floatSupportOf, rendererNameOf } from './capabilities';

const GL = WebGL2RenderingContext;

/** Lines for a bug report. It opens a context of its own, so it also works while the views have lost theirs. */
export function describeGpu(): string[] {
  const gl = document.createElement('canvas').getContext('webgl2', CONTEXT_OPTIONS);
  if (!gl || gl.isContextLost()) return ['GPU: WebGL 2 is not available'];
  const vendor = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_VENDOR_WEBGL ?? GL.VENDOR;
  const { filtersFloats, prefersFloats } = floatSupportOf(gl);
  const yesNo = (value: unknown): string => (value ? 'yes' : 'no');
  const lines = [
    `GPU: ${rendererNameOf(gl)}`,
    `GPU vendor: ${gl.getParameter(vendor)}`,
    `WebGL: ${gl.getParameter(GL.VERSION)}`,
    `Largest texture: ${gl.getParameter(GL.MAX_TEXTURE_SIZE)}`,
    `Texture units: ${gl.getParameter(GL.MAX_TEXTURE_IMAGE_UNITS)}`,
    `Multisamples: ${gl.getParameter(GL.MAX_SAMPLES)}`,
    `Float render targets: ${yesNo(gl.getExtension('EXT_color_buffer_float'))}`,
    `Filters 32-bit floats: ${yesNo(filtersFloats)}`,
    `Anisotropic filtering: ${yesNo(gl.getExtension('EXT_texture_filter_anisotropic'))}`,
    `Channel textures: ${prefersFloats ? 32 : 16}-bit floats`,
  ];
  // A page may hold only a few contexts, and the oldest would be dropped for a new one.
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return lines;
}

// One image, flat, with its texels exact wherever they are at least a pixel large.
#include "color.glsl"

uniform sampler2D image;
// In pixels from the bottom left: where uv (0, 0) lies, and how far from it (1, 1) does.
uniform vec2 origin;
uniform vec2 span;
// The components that fill red, green and blue.
uniform ivec3 shown;
uniform bool showsAlpha;
uniform bool isColor;
uniform bool isSigned;
uniform bool tiled;
uniform bool showsGrid;
uniform float checkerSide;

out vec4 fragColor;

const vec3 BACKDROP = vec3(27.0, 27.0, 28.0) / 255.0;
// Pixels per texel, between which the grid fades in.
const vec2 GRID_ZOOMS = vec2(12.0, 32.0);

void main() {
  vec2 uv = (gl_FragCoord.xy - origin) / span;
  vec2 size = vec2(textureSize(image, 0));
  vec2 zoom = span / size;
  // Rows were uploaded top first.
  vec2 coord = vec2(uv.x, 1.0 - uv.y);
  vec4 texel = zoom.x >= 1.0
    ? texelFetch(image, ivec2(min(fract(coord) * size, size - 1.0)), 0)
    : textureLod(image, coord, -log2(zoom.x));
  if (isColor) texel.rgb = srgbFromLinear(texel.rgb);
  if (isSigned) texel.rgb = 0.5 + 0.5 * texel.rgb;

  vec3 color = clamp(vec3(texel[shown.r], texel[shown.g], texel[shown.b]), 0.0, 1.0);
  ivec2 square = ivec2(gl_FragCoord.xy / checkerSide);
  if (showsAlpha) color = mix(vec3((square.x + square.y) % 2 == 0 ? 0.29 : 0.21), color, clamp(texel.a, 0.0, 1.0));

  vec2 inTexel = fract(coord * size) * zoom;
  if (showsGrid && min(inTexel.x, inTexel.y) < 1.0) {
    color = mix(color, vec3(largest(color) < 0.25), 0.2 * smoothstep(GRID_ZOOMS.x, GRID_ZOOMS.y, zoom.x));
  }
  fragColor = vec4(tiled || floor(uv) == vec2(0.0) ? color : BACKDROP, 1.0);
}

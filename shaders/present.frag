// Adds the halo, and encodes to sRGB with straight alpha.
#include ./color.glsl

uniform sampler2D uPicture, uHalo;
uniform float uHaloStrength;

in vec2 vPlace;
out vec4 outColor;

void main() {
  vec2 place = 0.5 + 0.5 * vPlace;
  vec4 color = textureLod(uPicture, place, 0.0);
  if (uHaloStrength > 0.0) {
    vec3 halo = 1.0 - exp(-uHaloStrength * textureLod(uHalo, place, 0.0).rgb);
    color += (1.0 - color) * vec4(halo, largest(halo));
  }
  outColor = vec4(srgbFromLinear(color.rgb / max(color.a, 1e-6)), color.a);
}

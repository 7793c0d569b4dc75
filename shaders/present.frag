// Adds the bloom, and encodes to sRGB with straight alpha.
#include ./color.glsl

uniform sampler2D uPicture, uBloom;
uniform float uBloomStrength;

in vec2 vScreen;
out vec4 outColor;

void main() {
  vec2 coord = 0.5 + 0.5 * vScreen;
  vec4 color = textureLod(uPicture, coord, 0.0);
  if (uBloomStrength > 0.0) {
    vec3 bloom = 1.0 - exp(-uBloomStrength * textureLod(uBloom, coord, 0.0).rgb);
    color += (1.0 - color) * vec4(bloom, largest(bloom));
  }
  outColor = vec4(srgbFromLinear(color.rgb / max(color.a, 1e-6)), color.a);
}

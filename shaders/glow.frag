// The source of the bloom: the glow channel alone, hidden by whatever is in front.
#include ./channels.glsl
#include ./fragment.glsl

uniform float uGlowGain;
uniform bool uBlended;

out vec4 outColor;

// One very bright texel would flicker as it crosses the pixels.
const float MAX_GLOW = 32.0;

void main() {
  float opacity = readOpacity();
  vec3 glow = clamp(uGlowGain * readVector(uGlow), 0.0, MAX_GLOW);
  if (ALPHA_TESTED && !isInOpacityRange(opacity)) discard;
  outColor = vec4(glow, 1.0) * (uBlended ? opacity : 1.0);
}

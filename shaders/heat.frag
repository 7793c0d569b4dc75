#include ./color.glsl
#include ./angle.glsl

const int HEAT_COLORS = 5;

// In sRGB, in which the legend mixes them too.
uniform vec3 uHeatColors[HEAT_COLORS];
// The angle that shows hottest.
uniform float uHeatRange;
uniform vec4 uEye;

out vec4 outColor;

void main() {
  float coord = min(angleBetweenMaps() / uHeatRange, 0.9999) * float(HEAT_COLORS - 1);
  vec3 color = linearFromSrgb(mix(uHeatColors[int(coord)], uHeatColors[int(coord) + 1], fract(coord)));
  float facing = abs(dot(normalize(vNormal), normalize(uEye.xyz - uEye.w * vPosition)));
  outColor = vec4(color * (0.35 + 0.65 * facing), 1.0);
}

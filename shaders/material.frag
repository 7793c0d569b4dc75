// Names in capitals that no file declares, such as MICROFACET, come from renderer/viewport/drawing/defines.ts.
#include ./color.glsl
#include ./display.glsl
#include ./channels.glsl
#include ./fragment.glsl
#include ./normal.glsl
#include ./parallax.glsl
#include ./point.glsl
#include ./direct-light.glsl
#include ./environment.glsl
#include ./surface.glsl
#include ./combine.glsl
#include ./diagnostics.glsl

uniform bool uBlended;

in vec3 vDiffuseLight;
in vec3 vSpecularLight;
in vec3 vGrazingLight;

// Multiplied by its opacity.
out vec4 outColor;

void main() {
  ShadingPoint point = readPoint();
  Surface surface = readSurface();
  float opacity = readOpacity();
  DirectLight direct;
  if (PER_VERTEX) direct = DirectLight(vDiffuseLight, vSpecularLight, vGrazingLight);
  else direct = gatherLights(point);
  Terms terms = termsOf(point, surface, direct);
  vec3 color = fitToDisplay(combine(terms, surface), uCombine != REPLACE);
  if (DIAGNOSTIC && uShown != LIT) color = diagnose(point, surface, terms);
  if (ALPHA_TESTED && !isInOpacityRange(opacity)) discard;
  outColor = vec4(color, 1.0) * (uBlended ? opacity : 1.0);
}

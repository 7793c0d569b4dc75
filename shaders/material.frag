// Names in capitals that no file declares, such as MICROFACET, come from renderer/viewport/drawing/defines.ts.
#include ./color.glsl
#include ./display.glsl
#include ./channels.glsl
#include ./fragment.glsl
#include ./normal.glsl
#include ./parallax.glsl
#include ./point.glsl
#include ./microfacet.glsl
#include ./environment.glsl
#include ./coat.glsl
#include ./sheen.glsl
#include ./anisotropy.glsl
#include ./transmission.glsl
#include ./backdrop.glsl
#include ./direct-light.glsl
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
  vec4 color = vec4(fitToDisplay(combine(point, surface, terms), uCombine != REPLACE), 1.0);
#if TRANSMISSION
  color = overBackdrop(color.rgb, terms.transmittance, point.roughness);
#endif
  if (DIAGNOSTIC && uShown != LIT) color = vec4(diagnose(point, surface, terms), 1.0);
#if TRANSMISSION
  if (surface.clearness >= uClearCutoff) discard;
#endif
  if (ALPHA_TESTED && !isInOpacityRange(opacity)) discard;
  outColor = color * (uBlended ? opacity : 1.0);
}

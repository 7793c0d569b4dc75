#include ./channels.glsl
#include ./vertex.glsl
#include ./point.glsl
#include ./microfacet.glsl

// Only pixels are lit with these lobes.
#undef COAT
#undef SHEEN
#undef ANISOTROPY
#define COAT 0
#define SHEEN 0
#define ANISOTROPY 0

// A vertex has no height field around it.
float reliefShadow(vec3 l) {
  return 1.0;
}

#include ./direct-light.glsl

// Declared only when needed: for a flat varying, ANGLE adds a geometry shader on D3D11 and rewrites indices on Metal.
#if PER_FACE
flat out vec3 vLastCorner;
#endif
out vec3 vDiffuseLight;
out vec3 vSpecularLight;
out vec3 vGrazingLight;

float readScalarAtVertex(Channel channel) {
  vec3 coord = vec3(imageCoord((channel.onSecondUvs ? vUvs.zw : vUvs.xy) / vUvScale), channel.layer);
  if (channel.small) return textureLod(uSmallScalars, coord, 0.0).r;
  return channel.textured ? textureLod(uScalars, coord, 0.0).r : channel.value.r;
}

// Gouraud 1971.
void lightVertex() {
  ShadingPoint point;
  point.position = vPosition;
  point.v = towardEye(vPosition);
  point.n = point.geometricNormal = normalize(vNormal);
  point.unsmoothing = vec3(0.0);
  setRoughness(point, readScalarAtVertex(uRoughness));
  DirectLight direct = gatherLights(point);
  vDiffuseLight = direct.diffuse;
  vSpecularLight = direct.specular;
  vGrazingLight = direct.grazing;
}

void main() {
  placeVertex();
#if PER_FACE
  vLastCorner = vPosition;
#endif
  if (PER_VERTEX) lightVertex();
}

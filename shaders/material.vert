#include ./channels.glsl
#include ./vertex.glsl
#include ./point.glsl

// A vertex has no height field around it.
float reliefShadow(vec3 l) {
  return 1.0;
}

#include ./direct-light.glsl

flat out vec3 vLastCorner;
out vec3 vDiffuseLight;
out vec3 vSpecularLight;
out vec3 vGrazingLight;

// Gouraud 1971.
void lightVertex() {
  ShadingPoint point;
  point.position = vPosition;
  point.v = towardEye(vPosition);
  point.n = point.geometricNormal = normalize(vNormal);
  vec2 coord = imageCoord((uRoughness.onSecondUvs ? vUvs.zw : vUvs.xy) / vUvScale);
  setRoughness(point, uRoughness.textured ? textureLod(uRoughnessMap, coord, 0.0).r : uRoughness.value.r);
  DirectLight direct = gatherLights(point);
  vDiffuseLight = direct.diffuse;
  vSpecularLight = direct.specular;
  vGrazingLight = direct.grazing;
}

void main() {
  placeVertex();
  vLastCorner = vPosition;
  if (PER_VERTEX) lightVertex();
}

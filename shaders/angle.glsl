#include ./channels.glsl
#include ./fragment.glsl
#include ./normal.glsl

uniform sampler2D uObjectNormalMap;

// In degrees, between what the tangent-space and the object-space map make of this point. Mip levels are left
// out, since the two spaces blur differently.
float angleBetweenMaps() {
  vec2 coord = imageCoord(uvOf(uNormal));
  vec3 stored = textureLod(uNormalMap, coord, 0.0).xyz;
  vec3 fromTangent = tangentFrame() * (stored * vec3(1.0, uGreen, 1.0));
  vec3 fromObject = textureLod(uObjectNormalMap, coord, 0.0).xyz;
  return degrees(atan(length(cross(fromTangent, fromObject)), dot(fromTangent, fromObject)));
}

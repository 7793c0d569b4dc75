#include ./channels.glsl
#include ./fragment.glsl
#include ./normal.glsl

uniform sampler2D uObjectNormalMap;

// In degrees, between what the tangent-space and the object-space map make of this point.
float angleBetweenMaps() {
  vec3 fromTangent = tangentFrame() * readNormalMap();
  vec3 fromObject = texture(uObjectNormalMap, inImage(uvOf(uNormal))).xyz;
  return degrees(atan(length(cross(fromTangent, fromObject)), dot(fromTangent, fromObject)));
}

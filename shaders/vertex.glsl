#include ./twist.glsl

in vec3 position;
in vec3 normal;
in vec4 tangent;
in vec2 uv;
in vec2 uv2;
in vec4 color;
// Of a subdivided mesh: see shared/shading/subdivide.ts.
in vec3 offset;
in vec2 heightUv;

uniform mat4 uClipFromWorld;
uniform bool uAffine;

out vec3 vPosition;
out vec3 vNormal;
out vec4 vTangent;
out vec3 vBitangent;
// Both UV sets, multiplied by vUvScale.
out vec4 vUvs;
out float vUvScale;
out vec3 vColor;

void placeVertex() {
  vec3 moved = position;
  if (DISPLACED) {
    float height = uBump.textured ? textureLod(uBumpMap, imageCoord(animate(heightUv)), 0.0).r : uBump.value.r;
    if (uBump.inUse) moved += (height - BASE_HEIGHT) * uBumpHeight * offset;
  }
  vPosition = twistPosition(moved);
  vNormal = twistNormal(moved, normal);
  vTangent = vec4(twistTangent(moved, tangent.xyz), tangent.w);
  vBitangent = tangent.w * cross(vNormal, vTangent.xyz);
  vColor = color.rgb;
  gl_Position = uClipFromWorld * vec4(vPosition, 1.0);
  // The rasterizer divides by w, so multiplying by it first leaves interpolation in screen space.
  vUvScale = DIAGNOSTIC && uAffine ? gl_Position.w : 1.0;
  vUvs = vUvScale * vec4(animate(uv), uv2);
}

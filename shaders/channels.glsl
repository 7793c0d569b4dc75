// A material's evaluated channels, packed as shared/shading/texels.ts describes.
struct Channel {
  // What it is everywhere, unless it is textured.
  vec4 value;
  vec4 border;
  bool textured;
  // Whether a layer feeds it.
  bool inUse;
  bool onSecondUvs;
};

uniform Channel uDiffuse, uGloss, uRoughness, uMetallic, uAlpha, uBump, uNormal, uEnvironment, uLightmap, uGlow, uOcclusion;
uniform sampler2D uDiffuseMap, uGlossMap, uRoughnessMap, uMetallicMap, uAlphaMap, uBumpMap, uNormalMap;
uniform sampler2D uEnvironmentMap, uLightmapMap, uGlowMap, uOcclusionMap;
uniform float uBumpHeight;
uniform float uTiltHeight;

// The animation of the textures: the cosine and sine of their turn, and then their shift.
uniform vec4 uMotion;

// The height that leaves the surface where it is.
const float BASE_HEIGHT = 0.5;

vec2 rotateWithTexture(vec2 vector) {
  return mat2(uMotion.x, uMotion.y, -uMotion.y, uMotion.x) * vector;
}

vec2 unrotateTexture(vec2 vector) {
  return vector * mat2(uMotion.x, uMotion.y, -uMotion.y, uMotion.x);
}

vec2 animate(vec2 uv) {
  return unrotateTexture(uv - 0.5) + 0.5 - uMotion.zw;
}

// v points up, and an image's first row is its top.
vec2 imageCoord(vec2 uv) {
  return vec2(uv.x, 1.0 - uv.y);
}

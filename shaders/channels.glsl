// A material's evaluated channels, packed as shared/shading/texels.ts describes.
struct Channel {
  // Its value everywhere, unless it is textured.
  vec4 value;
  vec4 border;
  // Its layer in a texture array.
  float layer;
  bool textured;
  // Whether it is in the small array and not the large one.
  bool small;
  // Whether any layer of the material writes to it.
  bool inUse;
  bool onSecondUvs;
};

uniform Channel uDiffuse, uGloss, uRoughness, uMetallic, uAlpha, uBump, uNormal, uEnvironment, uLightmap, uGlow, uOcclusion;
// All other channels are layers of the arrays: see renderer/viewport/drawing/texture-groups.ts.
uniform sampler2D uDiffuseMap, uBumpMap, uNormalMap;
uniform sampler2DArray uScalars, uSmallScalars, uVectors, uSmallVectors;
uniform float uBumpHeight;
uniform float uTiltHeight;

// The animation of the textures: the cosine and sine of their rotation, and then their offset.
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

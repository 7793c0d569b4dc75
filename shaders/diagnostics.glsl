// The values of uShown: see renderer/viewport/drawing/shown-code.ts.
const int LIT = 0, AMBIENT = 1, DIFFUSE = 2, SPECULAR = 3, REFLECTION = 4;
const int SHADING_NORMAL = 5, HANDEDNESS = 6, MIP_LEVEL = 7, UV_CHECKER = 8;
const int DIFFUSE_CHANNEL = 9, BUMP_CHANNEL = 10, NORMAL_CHANNEL = 11, ANY_SCALAR = 12, ANY_COLOR = 13, ANY_VECTOR = 14, ANY_HEIGHT = 15;
const int MIP_COLORS = 8;

uniform int uShown;
uniform Channel uShownChannel;
uniform vec2 uTextureSize;
uniform float uMaxAnisotropy;
uniform vec3 uMipColors[MIP_COLORS];

// Data shows on the screen with the values that its exported file holds.
vec3 asData(vec3 value) {
  return linearFromSrgb(clamp(value, 0.0, 1.0));
}

vec3 asDirection(vec3 vector) {
  return asData(0.5 + 0.5 * normalizeOr(vector, vec3(0.0, 0.0, 1.0)));
}

vec3 channelColor(Surface surface) {
  if (uShown == DIFFUSE_CHANNEL) return GAMMA ? surface.diffuse : asData(surface.diffuse);
  if (uShown == BUMP_CHANNEL) return asData(readChannel(uBump, uBumpMap).rrr);
  if (uShown == NORMAL_CHANNEL) return asDirection(readNormalMap());
  if (uShown == ANY_SCALAR) return asData(vec3(readScalar(uShownChannel)));
  vec3 value = readVector(uShownChannel);
  if (uShown == ANY_HEIGHT) return asData(value.rrr);
  return uShown == ANY_COLOR ? value : asDirection(value);
}

vec3 mipColor(vec2 uv) {
  vec2 spans = vec2(length(dFdx(uv) * uTextureSize), length(dFdy(uv) * uTextureSize));
  float span = max(max(spans.x, spans.y) / uMaxAnisotropy, min(spans.x, spans.y));
  float level = clamp(log2(max(span, 1.0)), 0.0, float(MIP_COLORS - 1));
  return mix(uMipColors[int(level)], uMipColors[min(int(level) + 1, MIP_COLORS - 1)], smoothstep(0.4, 0.6, fract(level)));
}

// Box-filtered, from 0 to 1.
float checker(vec2 coord) {
  vec2 pixel = fwidth(coord) + 1e-6;
  vec2 waves = 2.0 * (abs(fract(0.5 * (coord - 0.5 * pixel)) - 0.5) - abs(fract(0.5 * (coord + 0.5 * pixel)) - 0.5)) / pixel;
  return 0.5 - 0.5 * waves.x * waves.y;
}

// Redder along u and greener along v, with a mark in each cell's top left that shows mirroring.
vec3 uvChecker(vec2 uv) {
  vec2 cell = (floor(8.0 * fract(uv)) + 0.5) / 8.0;
  vec3 color = mix(0.35, 1.0, checker(8.0 * uv)) * mix(0.8, 1.0, checker(32.0 * uv)) * (0.06 + 0.8 * vec3(cell * cell, 0.55 * (1.0 - cell.x * cell.y)));
  vec2 mark = abs(fract(8.0 * uv) - vec2(0.3, 0.82)) - vec2(0.2, 0.06);
  return mix(color, vec3(0.9), clamp(0.5 - max(mark.x, mark.y) / length(fwidth(8.0 * uv)), 0.0, 1.0));
}

// Linear light on the screen.
vec3 diagnose(ShadingPoint point, Surface surface, Terms terms) {
  float relief = 0.4 + 0.6 * abs(dot(point.geometricNormal, point.v));
  if (uShown >= DIFFUSE_CHANNEL) return channelColor(surface);
  if (uShown == SHADING_NORMAL) return asData(0.5 + 0.5 * point.n);
  if (uShown == HANDEDNESS) return relief * (vTangent.w < 0.0 ? vec3(0.9, 0.2, 0.05) : vec3(0.1, 0.35, 0.9));
  if (uShown == MIP_LEVEL) return relief * mipColor(uvOf(uDiffuse));
  if (uShown == UV_CHECKER) return relief * uvChecker(uvOf(uDiffuse) + parallaxShift);
  vec3 term = uShown == AMBIENT ? terms.ambient : uShown == DIFFUSE ? terms.diffuse : uShown == SPECULAR ? terms.specular : terms.reflection;
  return fitToDisplay(term, true);
}

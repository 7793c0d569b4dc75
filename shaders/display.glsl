// From light in the scene to linear light on the screen. Keep in sync with shared/shading/tone-mapping.ts.
uniform float uGain;

const float KNEE = 0.8;

vec3 softHighlights(vec3 x) {
  return mix(1.0 - (1.0 - KNEE) * exp((KNEE - x) / (1.0 - KNEE)), x, lessThan(x, vec3(KNEE)));
}

// Khronos PBR Neutral (2024).
vec3 neutral(vec3 color) {
  float least = min(color.r, min(color.g, color.b));
  color -= least < 0.08 ? least - 6.25 * least * least : 0.04;
  float peak = largest(color);
  if (peak < 0.76) return color;
  float fitted = 1.0 - 0.24 * 0.24 / (peak - 0.52);
  return mix(color * fitted / peak, vec3(fitted), 1.0 - 1.0 / (0.15 * (peak - fitted) + 1.0));
}

// Narkowicz 2016, at the exposure of the curve that it fits.
vec3 aces(vec3 x) {
  return 0.6 * x * (1.506 * x + 0.03) / (0.6 * x * (1.458 * x + 0.59) + 0.14);
}

vec3 toneMap(vec3 x) {
  if (TONE_SOFT) return softHighlights(x);
  if (TONE_NEUTRAL) return neutral(x);
  if (TONE_ACES) return aces(x);
  if (TONE_REINHARD) return x / (1.0 + x);
  return x;
}

vec3 fitToDisplay(vec3 color, bool toneMapped) {
  color = uGain * max(color, 0.0);
  color = min(toneMapped ? toneMap(color) : color, 1.0);
  // Decoding undoes the encoding that comes last.
  return GAMMA ? color : linearFromSrgb(color);
}

// A color as it is lit: without gamma correction, that is its sRGB value.
vec3 workingColor(vec3 color) {
  return GAMMA ? color : srgbFromLinear(color);
}

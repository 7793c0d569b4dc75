const float PI = 3.14159265359;

// IEC 61966-2-1.
vec3 srgbFromLinear(vec3 color) {
  return mix(1.055 * pow(max(color, 0.0031308), vec3(1.0 / 2.4)) - 0.055, 12.92 * color, lessThanEqual(color, vec3(0.0031308)));
}

vec3 linearFromSrgb(vec3 color) {
  return mix(pow((max(color, 0.04045) + 0.055) / 1.055, vec3(2.4)), color / 12.92, lessThanEqual(color, vec3(0.04045)));
}

float largest(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

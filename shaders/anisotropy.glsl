// KHR_materials_anisotropy. Keep in sync with shared/shading/software/anisotropy.ts.
#if ANISOTROPY
uniform Channel uAnisotropy, uAnisotropyAngle;

struct Anisotropy {
  float strength;
  // Along the stretched highlight, across it, and the normal.
  mat3 axes;
  // GGX's alpha along and across.
  vec2 alpha;
};

Anisotropy anisotropy;

void readAnisotropy(ShadingPoint point) {
  // The doubled angle as a vector, which shortens where a pixel covers several directions.
  vec2 doubled = readVector(uAnisotropyAngle).gb;
  float angle = 0.5 * atan(doubled.y, doubled.x + 1e-20);
  vec3 across = normalizeOr(cross(point.n, point.frame * vec3(cos(angle), sin(angle), 0.0)), vec3(0.0));
  float strength = clamp(readScalar(uAnisotropy), 0.0, 1.0) * min(length(doubled), 1.0) * length(across);
  if (strength == 0.0) across = normalize(cross(point.n, abs(point.n.x) < 0.5 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0)));
  float alpha = pow(max(point.roughness, MIN_ROUGHNESS), 2.0);
  anisotropy = Anisotropy(strength, mat3(cross(across, point.n), across, point.n), vec2(mix(alpha, 1.0, strength * strength), alpha));
}

// pi D V n.l, with the anisotropic forms of GGX (Burley 2012) and of Smith's visibility (Heitz 2014).
float anisotropicLobe(vec3 v, vec3 l, vec3 h, float NoL) {
  vec2 alpha = anisotropy.alpha;
  vec3 scaledH = h * anisotropy.axes / vec3(alpha, 1.0);
  vec3 localV = v * anisotropy.axes;
  float NoV = max(localV.z, 1e-4);
  float spreadV = length(vec3(alpha * localV.xy, NoV));
  float spreadL = length(vec3(alpha * (l * anisotropy.axes).xy, NoL));
  float squared = max(dot(scaledH, scaledH), 1.0);
  return 0.5 * NoL / (alpha.x * alpha.y * squared * squared * (NoL * spreadV + NoV * spreadL));
}

// For the classic models: the exponent in the half vector's direction (Ashikhmin and Shirley 2000).
float anisotropicExponent(vec3 h, float exponent) {
  vec2 local = (h * anisotropy.axes).xy;
  vec2 widths = anisotropy.alpha * anisotropy.alpha;
  float along = max((exponent + 2.0) * widths.y / widths.x - 2.0, 0.0);
  return mix(exponent, along, local.x * local.x / max(dot(local, local), 1e-12));
}

// The normal that reflects the environment, bent toward the eye along the highlight (McAuley 2015).
vec3 bentNormal(ShadingPoint point) {
  vec3 across = anisotropy.axes[1];
  vec3 bent = normalizeOr(point.v - across * dot(point.v, across), point.n);
  float kept = 1.0 - anisotropy.strength * (1.0 - point.roughness);
  return normalizeOr(mix(bent, point.n, kept * kept * kept * kept), point.n);
}
#endif

// Keep in sync with shared/shading/software/microfacet.ts.
// The reflectance of a dielectric at normal incidence, at glTF's default refractive index of 1.5.
const float DEFAULT_F0 = 0.04;

// Walter et al. 2007, times pi, since a light of intensity 1 makes a white surface white.
float D_GGX(float NoH, float alphaSquared) {
  float denominator = NoH * NoH * (alphaSquared - 1.0) + 1.0;
  return alphaSquared / (denominator * denominator);
}

// Heitz 2014, height-correlated.
float V_Smith(float NoV, float NoL, float alphaSquared) {
  vec2 spreads = sqrt(alphaSquared + (1.0 - alphaSquared) * vec2(NoV * NoV, NoL * NoL));
  return 0.5 / (NoL * spreads.x + NoV * spreads.y);
}

// pi D V n.l.
float microfacetLobe(vec3 n, vec3 v, vec3 h, float NoL, float roughness) {
  float alpha = pow(max(roughness, MIN_ROUGHNESS), 2.0);
  return D_GGX(dot(n, h), alpha * alpha) * V_Smith(max(dot(n, v), 1e-4), NoL, alpha * alpha) * NoL;
}

float schlick(float VoH) {
  float x = 1.0 - clamp(VoH, 0.0, 1.0);
  return x * x * x * x * x;
}

// The split sum's second factor, as a scale on f0 and one on f90 (Karis 2014).
vec2 environmentBrdf(float roughness, float NoV) {
  float gloss = 1.0 - roughness;
  float edge = min(gloss * gloss, exp2(-9.28 * NoV)) * gloss + 0.0425 - 0.0275 * roughness;
  return vec2(1.04 - 0.572 * roughness - 1.04 * edge, 1.04 * edge - 0.04 + 0.022 * roughness);
}

// Bumps on the far side fade as the light sinks below the mesh's horizon. A surface without bumps is left as it is.
float horizonFade(ShadingPoint point, vec3 l, float NoL) {
  return NoL > 0.0 ? smoothstep(0.0, 0.25 * NoL, dot(point.geometricNormal, l) + length(point.unsmoothing)) : 0.0;
}

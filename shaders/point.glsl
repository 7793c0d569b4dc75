// What the lights need to know of a point. Vectors are in the mesh's coordinates.
struct ShadingPoint {
  vec3 position;
  vec3 v;
  // With the bump and normal maps, and without. Both face the side that is seen.
  vec3 n;
  vec3 geometricNormal;
  // From geometricNormal to the triangle's own normal, as far as a baked normal map undoes the smoothing.
  vec3 unsmoothing;
  mat3 frame;
  float roughness;
  float exponent;
  // For LEAN mapping: the mean slope, and the slopes' covariance as xx, yy and xy.
  vec2 meanSlope;
  vec3 covariance;
};

// The eye's position with w = 1, or in an orthographic view the direction toward it with w = 0.
uniform vec4 uEye;
uniform float uExponent;

const float MIN_ROUGHNESS = 0.045;

vec3 towardEye(vec3 position) {
  return normalize(uEye.xyz - uEye.w * position);
}

// A Blinn-Phong lobe as wide as Beckmann's at alpha = roughness^2 (Walter et al. 2007).
void setRoughness(inout ShadingPoint point, float channel) {
  point.roughness = uRoughness.inUse ? clamp(channel, MIN_ROUGHNESS, 1.0) : uRoughness.value.r;
  float alpha = point.roughness * point.roughness;
  point.exponent = uRoughness.inUse ? 2.0 / (alpha * alpha) - 2.0 : uExponent;
}

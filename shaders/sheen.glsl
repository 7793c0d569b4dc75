// KHR_materials_sheen. Keep in sync with shared/shading/software/sheen.ts.
#if SHEEN
uniform Channel uSheen, uSheenRoughness;

const float MIN_SHEEN_ROUGHNESS = 0.07;

struct Sheen {
  vec3 color;
  float roughness;
  // The sum of its highlights, before its color.
  vec3 light;
};

Sheen sheen;

void readSheen() {
  vec3 color = workingColor(clamp(readVector(uSheen), 0.0, 1.0));
  sheen = Sheen(color, clamp(readScalar(uSheenRoughness), MIN_SHEEN_ROUGHNESS, 1.0), vec3(0.0));
}

// The share of even light that it reflects, by three.js's fit, so that cloth looks the same there.
float sheenAlbedo(float cosine) {
  float r = sheen.roughness;
  vec4 terms = vec4(1.0, r, r * r, 1.0 / (r + 0.1));
  float slope = dot(terms, vec4(-1.9362, 1.0678, 0.4573, -0.8469));
  return exp(slope * clamp(cosine, 0.0, 1.0) + dot(terms, vec4(-0.6014, 0.5538, -0.467, -0.1255)));
}

float underSheen(float cosine) {
  return 1.0 - largest(sheen.color) * sheenAlbedo(cosine);
}

// The Charlie distribution (Estevez and Kulla 2017) with the visibility of Neubelt and Pettineo 2013.
// Returns the share of this light that the base gets, beyond what `sheenLayer` takes from all light.
float lightSheen(ShadingPoint point, vec3 h, float NoL, vec3 color) {
  float NoV = max(dot(point.n, point.v), 1e-4), NoH = dot(point.n, h);
  float inverseAlpha = 1.0 / (sheen.roughness * sheen.roughness);
  float piD = (1.0 + 0.5 * inverseAlpha) * pow(max(1.0 - NoH * NoH, 1e-6), 0.5 * inverseAlpha);
  sheen.light += color * piD * min(0.25 / (NoL + NoV - NoL * NoV), 1.0) * NoL;
  return min(underSheen(NoL) / underSheen(NoV), 1.0);
}

// The light that the sheen adds, and the share of what lies under it that it lets out.
vec4 sheenLayer(ShadingPoint point, vec3 ambient) {
  float NoV = dot(point.n, point.v);
  return vec4(sheen.color * (sheen.light + sheenAlbedo(NoV) * ambient), underSheen(NoV));
}
#endif

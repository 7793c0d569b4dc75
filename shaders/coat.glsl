// KHR_materials_clearcoat. Keep in sync with shared/shading/software/coat.ts.
#if COAT
uniform Channel uCoat, uCoatRoughness, uCoatNormal;

struct Coat {
  float strength;
  float roughness;
  vec3 n;
  // The sum of its highlights.
  vec3 light;
};

Coat coat;

void readCoat(ShadingPoint point) {
  vec3 n = normalizeOr(point.frame * readVector(uCoatNormal), point.geometricNormal);
  coat = Coat(clamp(readScalar(uCoat), 0.0, 1.0), clamp(readScalar(uCoatRoughness), MIN_ROUGHNESS, 1.0), n, vec3(0.0));
}

void lightCoat(ShadingPoint point, vec3 l, vec3 h, vec3 color) {
  float fresnel = mix(DEFAULT_F0, 1.0, schlick(dot(point.v, h)));
  coat.light += color * fresnel * microfacetLobe(coat.n, point.v, h, max(dot(coat.n, l), 1e-6), coat.roughness);
}

// The light that the coat adds, and the share of what lies under it that it lets out.
vec4 coatLayer(ShadingPoint point, float occlusion) {
  float NoV = clamp(dot(coat.n, point.v), 0.0, 1.0);
  float reflectance = max(dot(environmentBrdf(coat.roughness, NoV), vec2(DEFAULT_F0, 1.0)), 0.0);
  vec3 reflection = reflectance * occlusion * workingColor(reflectionAt(reflect(-point.v, coat.n), coat.roughness));
  return vec4(coat.strength * (coat.light + reflection), 1.0 - coat.strength * mix(DEFAULT_F0, 1.0, schlick(NoV)));
}
#endif

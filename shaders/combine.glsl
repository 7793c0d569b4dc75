// Keep in sync with shared/shading/software/combine.ts.
struct Terms {
  vec3 ambient;
  vec3 diffuse;
  vec3 specular;
  vec3 reflection;
  // The share of the light from behind the surface that passes through it.
  vec3 transmittance;
};

// In the order of COMBINE_MODES.
const int SEPARATE_SPECULAR = 0, REPLACE = 1, MODULATE = 2, GLOW = 3, DECAL = 4, BLEND = 5;
// The reflectance for each unit of ks, so that the default material reflects as glTF's does.
const float F0_OF_SPECULAR = 0.2;

uniform int uCombine;
uniform vec3 uKa, uKd, uKs, uBlendColor, uAmbientLight;
uniform bool uLightmapReplaces;

Terms termsOf(ShadingPoint point, Surface surface, DirectLight direct) {
  float matte = 1.0 - surface.metallic - surface.clearness;
  vec3 tint = mix(vec3(1.0), surface.diffuse, surface.metallic);
  vec3 f0 = mix(surface.gloss * (MICROFACET ? vec3(uDielectricF0) : F0_OF_SPECULAR * uKs), surface.diffuse, surface.metallic);
  float f90 = mix(min(largest(f0) / max(uDielectricF0, 1e-6), 1.0), 1.0, surface.metallic);
  vec2 brdf = environmentBrdf(point.roughness, clamp(dot(point.n, point.v), 0.0, 1.0));
  // Light that scatters more than once between the facets (Fdez-Aguera 2019).
  vec3 scattering = 1.0 + f0 * (1.0 / (brdf.x + brdf.y) - 1.0);
  vec3 natural = max(f0 * brdf.x + f90 * brdf.y, 0.0) * scattering;
  vec3 fromSky = diffuseLightAt(point.n) * matte * (MICROFACET ? 1.0 - natural : vec3(1.0));
  vec3 reflectance = !MICROFACET && uEnvironment.inUse
    ? tint * max(surface.environment, surface.metallic)
    : max(natural * surface.occlusion, tint * surface.environment);

  Terms terms;
  terms.ambient = uLightmapReplaces ? vec3(0.0) : surface.lightmap * uKa * (uAmbientLight * (1.0 - surface.clearness) + fromSky) * surface.occlusion;
  terms.diffuse = surface.lightmap * matte * (uLightmapReplaces ? vec3(1.0) : uKd * direct.diffuse);
  terms.specular = MICROFACET
    ? f0 * direct.specular + (f90 - f0) * direct.grazing
    : uKs * surface.gloss * tint * direct.specular;
  vec3 mirror = point.n;
#if ANISOTROPY
  mirror = bentNormal(point);
#endif
  terms.reflection = reflectance * workingColor(reflectionAt(reflect(-point.v, mirror), point.roughness));
  terms.transmittance = surface.clearness * surface.diffuse * max(1.0 - natural, 0.0);
  return terms;
}

// `layer` is the light that it adds, and the share that it lets out.
void cover(vec4 layer, inout vec3 light, inout Terms terms) {
  light = light * layer.a + layer.rgb;
  terms.transmittance *= layer.a;
}

// From the inside out: the base, the sheen, the glow and the coat.
vec3 combine(ShadingPoint point, Surface surface, inout Terms terms) {
  vec3 C = surface.diffuse;
  vec3 P = terms.ambient + terms.diffuse + terms.specular;
  vec3 result = (terms.ambient + terms.diffuse) * C + terms.specular;
  if (uCombine == MODULATE) result = P * C;
  if (uCombine == GLOW) result = P + C;
  if (uCombine == DECAL) result = P * (1.0 - surface.coverage) + C;
  if (uCombine == BLEND) result = P * (1.0 - C) + uBlendColor * C;
  result += terms.reflection;
#if SHEEN
  cover(sheenLayer(point, (uAmbientLight + diffuseLightAt(point.n)) * surface.occlusion), result, terms);
#endif
  result += surface.glow;
#if COAT
  cover(coatLayer(point, surface.occlusion), result, terms);
#endif
  return uCombine == REPLACE ? C : result;
}

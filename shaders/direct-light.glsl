// Keep in sync with shared/shading/software/direct-light.ts.
struct Light {
  // w is the distance to its target, and 0 for a directional light.
  vec4 position;
  vec3 direction;
  vec3 color;
  // The cosines at which a spot's beam ends, and at which it begins to fade.
  vec2 cone;
  // Its first tile, the width of a texel, and 1 for a cube.
  vec3 shadow;
};

// Sums over the lights, before any color of the material.
struct DirectLight {
  vec3 diffuse;
  vec3 specular;
  // The specular light times Schlick's (1 - v.h)^5.
  vec3 grazing;
};

const int MAX_LIGHTS = 8;

uniform Light uLights[MAX_LIGHTS];
uniform mat4 uClipFromLights[MAX_LIGHTS];
uniform sampler2D uToonRamp;
// The reflectance of a non-metal at normal incidence.
uniform float uDielectricF0;

#include ./shadow.glsl

// A Gaussian of the half vector's slope, which peaks at 1 where the slopes do not vary (Olano and Baker 2010).
float leanLobe(ShadingPoint point, vec3 h, float exponent) {
  vec3 local = inverse(point.frame) * h;
  if (!(local.z > 0.0)) return 0.0;
  vec2 slope = local.xy / local.z - point.meanSlope;
  float own = 1.0 / max(exponent, 1e-3);
  vec3 sigma = point.covariance + vec3(own, own, 0.0);
  float determinant = max(sigma.x * sigma.y - sigma.z * sigma.z, own * own);
  float spread = sigma.y * slope.x * slope.x + sigma.x * slope.y * slope.y - 2.0 * sigma.z * slope.x * slope.y;
  return own * inversesqrt(determinant) * exp(-0.5 * max(spread, 0.0) / determinant);
}

float lobeOf(ShadingPoint point, vec3 l, vec3 h, float NoL) {
#if ANISOTROPY
  if (MICROFACET) return anisotropicLobe(point.v, l, h, NoL);
  point.exponent = anisotropicExponent(h, point.exponent);
#endif
  if (MICROFACET) return microfacetLobe(point.n, point.v, h, NoL, point.roughness);
  // Phong's angle is twice Blinn's, so its lobe is that of four times the exponent.
  if (LEAN && (uNormal.inUse || uBump.inUse)) return leanLobe(point, h, PHONG ? 4.0 * point.exponent : point.exponent);
  float cosine = PHONG ? dot(reflect(-l, point.n), point.v) : dot(point.n, h);
  return cosine > 0.0 ? pow(min(cosine, 1.0), point.exponent) : 0.0;
}

void addLight(inout DirectLight sum, ShadingPoint point, Light light, mat4 clipFromLight, bool shadowed) {
  vec3 l = light.direction;
  vec3 color = light.color;
  if (POSITIONAL_LIGHTS && light.position.w > 0.0) {
    l = light.position.xyz - point.position;
    float span = max(length(l), 1e-3 * light.position.w);
    l /= span;
    color *= pow(light.position.w / span, 2.0) * smoothstep(light.cone.x, light.cone.y, dot(l, light.direction));
  }
  float NoL = dot(point.n, l);
  float visible = horizonFade(point, l, NoL);
  vec3 h = (l + point.v) / max(length(l + point.v), 1e-6);
#if COAT
  float onCoat = horizonFade(point, l, dot(coat.n, l));
  float unshadowed = shadowed && visible + onCoat > 0.0 ? shadowAt(light, clipFromLight, point, l) : 1.0;
  lightCoat(point, l, h, color * onCoat * unshadowed);
  visible *= unshadowed;
#else
  if (shadowed && visible > 0.0) visible *= shadowAt(light, clipFromLight, point, l);
#endif
  if (PARALLAX && visible > 0.0) visible *= reliefShadow(l);
#if SHEEN
  if (visible > 0.0) visible *= lightSheen(point, h, NoL, color * visible);
#endif

  float fresnel = MICROFACET ? schlick(dot(point.v, h)) : 0.0;
  float lobe = lobeOf(point, l, h, max(NoL, 1e-6));
  if (TOON) {
    sum.diffuse += color * textureLod(uToonRamp, vec2(0.5 + 0.5 * min(NoL, NoL * visible), 0.5), 0.0).rgb;
    lobe = smoothstep(0.45, 0.55, lobe);
  } else {
    sum.diffuse += color * visible * NoL * (MICROFACET ? (1.0 - uDielectricF0) * (1.0 - fresnel) : 1.0);
  }
  sum.specular += color * visible * lobe;
  sum.grazing += color * visible * lobe * fresnel;
}

// Written out, because a software GPU reads an array by a variable index one pixel at a time.
#define ADD_LIGHT(index) if (index < LIGHTS) addLight(sum, point, uLights[index], uClipFromLights[index], index < SHADOWS)

DirectLight gatherLights(ShadingPoint point) {
  DirectLight sum = DirectLight(vec3(0.0), vec3(0.0), vec3(0.0));
  ADD_LIGHT(0);
  ADD_LIGHT(1);
  ADD_LIGHT(2);
  ADD_LIGHT(3);
  ADD_LIGHT(4);
  ADD_LIGHT(5);
  ADD_LIGHT(6);
  ADD_LIGHT(7);
  return sum;
}

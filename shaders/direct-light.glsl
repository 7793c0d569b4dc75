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
// The reflectance of a dielectric at normal incidence, as in glTF.
const float DIELECTRIC_F0 = 0.04;

uniform Light uLights[MAX_LIGHTS];
uniform mat4 uClipFromLights[MAX_LIGHTS];
uniform sampler2D uToonRamp;

#include ./shadow.glsl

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

float schlick(float VoH) {
  float x = 1.0 - clamp(VoH, 0.0, 1.0);
  return x * x * x * x * x;
}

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
  if (MICROFACET) {
    float alpha = pow(max(point.roughness, MIN_ROUGHNESS), 2.0);
    return D_GGX(dot(point.n, h), alpha * alpha) * V_Smith(max(dot(point.n, point.v), 1e-4), NoL, alpha * alpha) * NoL;
  }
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
  // Bumps on the far side fade by the geometric n.l. A surface without bumps is left as it is.
  float overHorizon = dot(point.geometricNormal, l) + length(point.unsmoothing);
  float visible = NoL > 0.0 ? smoothstep(0.0, 0.25 * NoL, overHorizon) : 0.0;
  if (shadowed && visible > 0.0) visible *= shadowAt(light, clipFromLight, point, l);
  if (PARALLAX && visible > 0.0) visible *= reliefShadow(l);

  vec3 h = (l + point.v) / max(length(l + point.v), 1e-6);
  float fresnel = MICROFACET ? schlick(dot(point.v, h)) : 0.0;
  float lobe = lobeOf(point, l, h, max(NoL, 1e-6));
  if (TOON) {
    sum.diffuse += color * textureLod(uToonRamp, vec2(0.5 + 0.5 * min(NoL, NoL * visible), 0.5), 0.0).rgb;
    lobe = smoothstep(0.45, 0.55, lobe);
  } else {
    sum.diffuse += color * visible * NoL * (MICROFACET ? (1.0 - DIELECTRIC_F0) * (1.0 - fresnel) : 1.0);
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

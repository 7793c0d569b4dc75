// Keep in sync with shared/shading/environment/lookup.ts.
// Latitude-longitude, with a rougher blur in each mip level.
uniform sampler2D uReflections;
uniform float uEnvironmentRotation;
uniform float uEnvironmentIntensity;
// Spherical harmonics, with the intensity in them.
uniform vec3 uIrradiance[9];

const float ROUGHEST_LEVEL = 5.0;

vec3 reflectionAt(vec3 direction, float roughness) {
  float longitude = atan(direction.x, direction.z + 1e-20) - uEnvironmentRotation;
  vec2 coord = vec2(0.5 - longitude / (2.0 * PI), acos(clamp(direction.y, -1.0, 1.0)) / PI);
  return uEnvironmentIntensity * textureLod(uReflections, coord, ROUGHEST_LEVEL * pow(max(roughness, 1e-9), 2.0 / 3.0)).rgb;
}

// Ramamoorthi and Hanrahan 2001.
vec3 diffuseLightAt(vec3 n) {
  float sine = sin(uEnvironmentRotation), cosine = cos(uEnvironmentRotation);
  float x = cosine * n.x - sine * n.z, y = n.y, z = sine * n.x + cosine * n.z;
  vec3 linear = uIrradiance[0] + uIrradiance[1] * y + uIrradiance[2] * z + uIrradiance[3] * x;
  vec3 mixed = uIrradiance[4] * (x * y) + uIrradiance[5] * (y * z) + uIrradiance[7] * (x * z);
  return max(linear + mixed + uIrradiance[6] * (3.0 * z * z - 1.0) + uIrradiance[8] * (x * x - y * y), 0.0);
}

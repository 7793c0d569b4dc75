// What shows through a transmissive surface. Keep in sync with shared/shading/software/transmission.ts.
#if TRANSMISSION
// The picture without its clear surfaces, as it would be on the screen, premultiplied and with mips.
uniform sampler2D uBackdrop;
// The width of the blur at roughness 1, as a share of the picture's shorter side.
uniform float uBackdropBlur;

vec4 backdropAt(float roughness) {
  vec2 size = vec2(textureSize(uBackdrop, 0));
  float width = max(uBackdropBlur * roughness * roughness * min(size.x, size.y), 1.0);
  vec2 coord = gl_FragCoord.xy / size;
  // Four taps on a rotated grid hide the blocks of a mip level.
  vec2 first = (width - 1.0) * vec2(0.25, 0.6) / size, second = (width - 1.0) * vec2(0.6, -0.25) / size;
  float level = log2(width);
  return 0.25 * (textureLod(uBackdrop, coord + first, level) + textureLod(uBackdrop, coord + second, level) +
    textureLod(uBackdrop, coord - first, level) + textureLod(uBackdrop, coord - second, level));
}

// Premultiplied. Before a transparent background, the surface is as opaque as it must be to hold its own light.
vec4 overBackdrop(vec3 color, vec3 transmittance, float roughness) {
  vec4 behind = backdropAt(roughness);
  if (!GAMMA) transmittance = linearFromSrgb(transmittance);
  color = min(color + transmittance * behind.rgb, 1.0);
  return vec4(color, max(1.0 - (1.0 - behind.a) * dot(transmittance, vec3(1.0 / 3.0)), largest(color)));
}
#endif

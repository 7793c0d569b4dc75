// Keep in sync with shared/shading/software/background.ts.
#include ./color.glsl
#include ./display.glsl
#include ./environment.glsl

// Each takes (x, y, 1) to the ray through that place.
uniform mat3 uRayOrigin, uRayDirection;
uniform vec3 uColor;
uniform float uBlur;
uniform bool uVignette;
uniform sampler2D uGroundShadow;
// The middle of the ground shadow, and half its width, which is 0 where there is none.
uniform vec4 uGround;

in vec2 vScreen;
out vec4 outColor;

float groundShadowAlong(vec3 origin, vec3 direction) {
  if (uGround.w == 0.0 || origin.y <= uGround.y || direction.y >= 0.0) return 0.0;
  vec2 coord = (origin.xz + direction.xz * (uGround.y - origin.y) / direction.y - uGround.xz) / uGround.w;
  return max(abs(coord.x), abs(coord.y)) < 1.0 ? textureLod(uGroundShadow, 0.5 + 0.5 * coord, 0.0).r : 0.0;
}

void main() {
  vec3 direction = uRayDirection * vec3(vScreen, 1.0);
  vec3 color = uColor;
  if (SKY) {
    color = fitToDisplay(workingColor(reflectionAt(normalize(direction), uBlur)), true);
  } else if (uVignette) {
    color *= mix(1.4, 0.5, smoothstep(0.0, 1.5, length(vScreen))) * (1.0 - groundShadowAlong(uRayOrigin * vec3(vScreen, 1.0), direction));
    // Noise of about one 8-bit step hides the gradient's bands (Roberts 2018).
    color += 0.007 * sqrt(color) * (fract(dot(gl_FragCoord.xy, vec2(0.754877666, 0.569840291))) - 0.5);
  }
  outColor = vec4(color, 1.0);
}

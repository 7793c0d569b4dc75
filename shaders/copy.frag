// The fallback for present.frag: no bloom, and a gamma of 2.2 for sRGB.
uniform sampler2D uPicture;

in vec2 vScreen;
out vec4 outColor;

void main() {
  vec4 color = texture(uPicture, 0.5 + 0.5 * vScreen);
  outColor = vec4(pow(color.rgb, vec3(1.0 / 2.2)), color.a);
}

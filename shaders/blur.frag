// One step down or up the bloom's pyramid: four filtered taps make a tent (Bjorge 2015).
uniform sampler2D uSource;
uniform float uWeight;

in vec2 vScreen;
out vec4 outColor;

void main() {
  vec2 coord = 0.5 + 0.5 * vScreen;
  vec2 rising = 0.9 / vec2(textureSize(uSource, 0));
  vec2 falling = vec2(rising.x, -rising.y);
  vec4 sum = texture(uSource, coord + rising) + texture(uSource, coord - rising) + texture(uSource, coord + falling) + texture(uSource, coord - falling);
  // Drawn over a finer level, it has this weight.
  outColor = uWeight * vec4(0.25 * sum.rgb, 1.0);
}

// One step down or up the halo's pyramid: four filtered taps make a tent (Bjorge 2015).
uniform sampler2D uSource;
uniform float uWeight;

in vec2 vPlace;
out vec4 outColor;

void main() {
  vec2 place = 0.5 + 0.5 * vPlace;
  vec2 rising = 0.9 / vec2(textureSize(uSource, 0));
  vec2 falling = vec2(rising.x, -rising.y);
  vec4 sum = texture(uSource, place + rising) + texture(uSource, place - rising) + texture(uSource, place + falling) + texture(uSource, place - falling);
  // Drawn over a finer level, it takes this share of the result.
  outColor = uWeight * vec4(0.25 * sum.rgb, 1.0);
}

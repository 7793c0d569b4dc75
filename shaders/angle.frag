#include ./angle.glsl

out vec4 outAngle;

void main() {
  float angle = angleBetweenMaps();
  outAngle = vec4(angle, 0.0, 0.0, 1.0);
  // Where UVs overlap, the depth test keeps the largest angle.
  gl_FragDepth = 0.5 - angle / 360.0;
}

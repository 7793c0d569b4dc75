// Lays the mesh out by its UVs.
#include ./channels.glsl
#include ./vertex.glsl

void main() {
  placeVertex();
  gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}

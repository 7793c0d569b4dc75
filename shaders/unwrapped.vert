// Lays the mesh out by its UVs.
#include ./channels.glsl
#include ./vertex.glsl

// The part of the UV plane that fills the target: its bottom left corner, and its size.
uniform vec4 uWindow;

void main() {
  placeVertex();
  gl_Position = vec4(2.0 * (uv - uWindow.xy) / uWindow.zw - 1.0, 0.0, 1.0);
}

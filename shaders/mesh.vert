#include ./channels.glsl
#include ./vertex.glsl

void main() {
  placeVertex();
}

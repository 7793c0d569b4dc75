#include ./channels.glsl
#include ./fragment.glsl

void main() {
  if (SEE_THROUGH && !isKept(readOpacity())) discard;
}

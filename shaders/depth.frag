#include ./channels.glsl
#include ./fragment.glsl

void main() {
  if (ALPHA_TESTED && !isInOpacityRange(readOpacity())) discard;
}

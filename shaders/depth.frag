#include ./channels.glsl
#include ./fragment.glsl
#include ./transmission.glsl

void main() {
  bool isLeftOut = ALPHA_TESTED && !isInOpacityRange(readOpacity());
#if TRANSMISSION
  isLeftOut = readClearness() >= uClearCutoff || isLeftOut;
#endif
  if ((ALPHA_TESTED || TRANSMISSION == 1) && isLeftOut) discard;
}

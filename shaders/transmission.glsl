// KHR_materials_transmission, for thin walls. Keep in sync with shared/shading/software/transmission.ts.
#if TRANSMISSION
uniform Channel uTransmission;
// A surface that is at least this clear is left out of the pass.
uniform float uClearCutoff;

// The share of the surface that lets light through. Metal does not.
float readClearness() {
  return clamp(readScalar(uTransmission), 0.0, 1.0) * (1.0 - clamp(readScalar(uMetallic), 0.0, 1.0));
}
#endif

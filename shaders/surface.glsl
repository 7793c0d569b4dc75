// Keep in sync with shared/shading/software/surface.ts.
struct Surface {
  // C, over the channel's base color, or in the decal mode multiplied by the coverage.
  vec3 diffuse;
  float coverage;
  vec3 gloss;
  vec3 lightmap;
  vec3 glow;
  float metallic;
  float environment;
  float occlusion;
  // The share of the surface that lets light through.
  float clearness;
};

// What shows where the stack does not cover.
uniform float uBaseDiffuse;
uniform bool uVertexColors;
uniform sampler2D uLeanMoments, uLeanProducts;

#if PER_FACE
flat in vec3 vLastCorner;
#endif

Surface readSurface() {
  vec4 diffuse = readChannel(uDiffuse, uDiffuseMap);
  return Surface(
    workingColor((diffuse.rgb + uBaseDiffuse * (1.0 - diffuse.a)) * (uVertexColors ? vColor : vec3(1.0))),
    diffuse.a,
    workingColor(readVector(uGloss)),
    workingColor(readVector(uLightmap)),
    workingColor(readVector(uGlow)),
    clamp(readScalar(uMetallic), 0.0, 1.0),
    readScalar(uEnvironment),
    readScalar(uOcclusion),
#if TRANSMISSION
    readClearness()
#else
    0.0
#endif
  );
}

void readLean(inout ShadingPoint point) {
  Channel channel = Channel(vec4(0.0), vec4(0.0), 0.0, true, false, true, uNormal.onSecondUvs);
  vec4 moments = readChannel(channel, uLeanMoments);
  point.meanSlope = moments.xy;
  point.covariance = vec3(max(moments.zw - moments.xy * moments.xy, 0.0), readChannel(channel, uLeanProducts).r - moments.x * moments.y);
  point.roughness = min(pow(pow(point.roughness, 4.0) + point.covariance.x + point.covariance.y, 0.25), 1.0);
}

ShadingPoint readPoint() {
  ShadingPoint point;
  float side = gl_FrontFacing ? 1.0 : -1.0;
#if PER_FACE
  // A face is lit at its last corner, as in OpenGL.
  point.position = vLastCorner;
  point.geometricNormal = faceNormal();
#else
  point.position = vPosition;
  point.geometricNormal = side * normalize(vNormal);
#endif
  point.v = towardEye(point.position);
  point.n = point.geometricNormal;
  point.unsmoothing = vec3(0.0);
  mat3 frame = tangentFrame();
  point.frame = side * frame;
  if (PARALLAX) traceRelief(point.frame, point.v);
  setRoughness(point, readScalar(uRoughness));
  if (PER_FACE == 0 && !PER_VERTEX && (uNormal.inUse || uBump.inUse)) {
    if (LEAN) readLean(point);
    point.n = normalizeOr(side * (LEAN ? frame * vec3(point.meanSlope, 1.0) : mappedNormal(frame)), point.n);
    if (uNormal.inUse) point.unsmoothing = unsmoothingOf(point.geometricNormal, point.n);
  }
#if COAT
  readCoat(point);
#endif
#if SHEEN
  readSheen();
#endif
#if ANISOTROPY
  readAnisotropy(point);
#endif
  return point;
}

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
};

// What shows where the stack does not cover.
uniform float uBaseDiffuse;
uniform bool uVertexColors;
uniform sampler2D uLeanMoments, uLeanProducts;

flat in vec3 vLastCorner;

Surface readSurface() {
  vec4 diffuse = readChannel(uDiffuse, uDiffuseMap);
  return Surface(
    workingColor((diffuse.rgb + uBaseDiffuse * (1.0 - diffuse.a)) * (uVertexColors ? vColor : vec3(1.0))),
    diffuse.a,
    workingColor(readChannel(uGloss, uGlossMap).rgb),
    workingColor(readChannel(uLightmap, uLightmapMap).rgb),
    workingColor(readChannel(uGlow, uGlowMap).rgb),
    clamp(readChannel(uMetallic, uMetallicMap).r, 0.0, 1.0),
    readChannel(uEnvironment, uEnvironmentMap).r,
    readChannel(uOcclusion, uOcclusionMap).r
  );
}

void readLean(inout ShadingPoint point) {
  Channel channel = Channel(vec4(0.0), vec4(0.0), true, true, uNormal.onSecondUvs);
  vec4 moments = readChannel(channel, uLeanMoments);
  point.meanSlope = moments.xy;
  point.covariance = vec3(max(moments.zw - moments.xy * moments.xy, 0.0), readChannel(channel, uLeanProducts).r - moments.x * moments.y);
  point.roughness = min(pow(pow(point.roughness, 4.0) + point.covariance.x + point.covariance.y, 0.25), 1.0);
}

ShadingPoint readPoint() {
  ShadingPoint point;
  float side = gl_FrontFacing ? 1.0 : -1.0;
  // A face is lit at its last corner, as in OpenGL.
  point.position = PER_FACE ? vLastCorner : vPosition;
  point.v = towardEye(point.position);
  point.geometricNormal = PER_FACE ? normalize(cross(normalize(dFdx(vPosition)), normalize(dFdy(vPosition)))) : side * normalize(vNormal);
  point.n = point.geometricNormal;
  mat3 frame = tangentFrame();
  point.frame = side * frame;
  if (PARALLAX) traceRelief(point.frame, point.v);
  setRoughness(point, readChannel(uRoughness, uRoughnessMap).r);
  if (!PER_FACE && !PER_VERTEX && (uNormal.inUse || uBump.inUse)) {
    if (LEAN) readLean(point);
    point.n = normalizeOr(side * (LEAN ? frame * vec3(point.meanSlope, 1.0) : mappedNormal(frame)), point.n);
  }
  return point;
}

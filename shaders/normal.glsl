// Keep in sync with shared/shading/software/surface-normal.ts.
uniform bool uObjectSpace;
// -1 reads a tangent-space map with its green flipped.
uniform float uGreen;

vec3 normalizeOr(vec3 vector, vec3 fallback) {
  float squared = dot(vector, vector);
  return squared > 1e-12 ? vector * inversesqrt(squared) : fallback;
}

// The triangle's own normal, on the side that is seen.
vec3 faceNormal() {
  return normalize(cross(normalize(dFdx(vPosition)), normalize(dFdy(vPosition))));
}

// Vertex normals that lean further than this from their triangle belong to a hard shape, not to a round one.
const float HARD_LEAN = 0.16;

// A round mesh gets next to none, or its facets would show where the light fades.
vec3 unsmoothingOf(vec3 vertexNormal, vec3 mapped) {
  vec3 face = faceNormal();
  face *= dot(face, vertexNormal) < 0.0 ? -1.0 : 1.0;
  float doubt = clamp(distance(mapped, face), 1e-3, HARD_LEAN);
  return smoothstep(0.25, 1.0, distance(face, vertexNormal) / doubt) * (face - vertexNormal);
}

// Schueler 2013: the gradients of u and v on the surface, over the longer one's length.
mat3 coFrame(vec3 N, vec2 uv) {
  // Derivatives of any length give the same frame, and a tiny mesh's would underflow.
  float scale = 1.0 / (length(dFdx(vPosition)) + length(dFdy(vPosition)));
  vec3 alongX = scale * dFdx(vPosition);
  vec3 acrossY = cross(scale * dFdy(vPosition), N);
  vec3 acrossX = cross(N, alongX);
  vec2 uvAlongX = rotateWithTexture(dFdx(uv));
  vec2 uvAlongY = rotateWithTexture(dFdy(uv));
  vec3 T = acrossY * uvAlongX.x + acrossX * uvAlongY.x;
  vec3 B = acrossY * uvAlongX.y + acrossX * uvAlongY.y;
  float unit = sign(dot(alongX, acrossY)) / max(max(length(T), length(B)), 1e-20);
  return mat3(unit * T, unit * B, N);
}

// T, B and N as MikkTSpace reads them, which is not normalized, turned with the texture's animation.
mat3 tangentFrame() {
  vec3 B = BITANGENT_PER_VERTEX ? vBitangent : (vTangent.w < 0.0 ? -1.0 : 1.0) * cross(vNormal, vTangent.xyz);
  mat3 frame = CO_FRAME ? coFrame(normalize(vNormal), uvOf(uNormal)) : mat3(vTangent.xyz, B, vNormal);
  return mat3(uMotion.x * frame[0] + uMotion.y * frame[1], uMotion.x * frame[1] - uMotion.y * frame[0], frame[2]);
}

// Barre-Brisebois and Hill 2012: turns the detail by the rotation that takes +Z to the base.
vec3 reorient(vec3 base, vec3 detail) {
  vec3 t = normalizeOr(base, vec3(0.0, 0.0, 1.0)) + vec3(0.0, 0.0, 1.0);
  vec3 u = detail * vec3(-1.0, -1.0, 1.0);
  return t * dot(t, u) / max(t.z, 1e-6) - u;
}

vec3 readNormalMap() {
  return readChannel(uNormal, uNormalMap).xyz * vec3(1.0, uGreen, 1.0);
}

// The normal map with the bump on top (Blinn 1978), not normalized.
vec3 mappedNormal(mat3 frame) {
  vec3 mapped = readNormalMap();
  vec2 tilt = -uTiltHeight * readChannel(uBump, uBumpMap).gb;
  if (!uObjectSpace) return frame * (uBump.inUse ? reorient(mapped, vec3(tilt, 1.0)) : mapped);
  vec3 n = normalizeOr(mapped, frame[2]);
  vec3 sideways = frame * vec3(tilt, 0.0);
  return sideways + n * (1.0 - dot(sideways, n));
}

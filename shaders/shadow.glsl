// Keep in sync with shared/shading/software/shadow.ts, and shadow-plan.ts lays out the tiles.
uniform highp sampler2DShadow uShadowMap;
// The number of columns, and the side of a tile in texels.
uniform vec2 uShadowTiles;

// In texels: the normal offset, which keeps the filter from shadowing its own surface.
const float LIFT = 2.4;

// Rotates a vector so that the cube face that it points at lies along -Z, and returns that face.
float rotateToFace(inout vec3 vector) {
  vec3 size = abs(vector);
  float axis = size.x >= max(size.y, size.z) ? 0.0 : size.y >= size.z ? 1.0 : 2.0;
  vector = axis == 0.0 ? vector.yzx : axis == 1.0 ? vector.zxy : vector;
  float face = 2.0 * axis + (vector.z > 0.0 ? 0.0 : 1.0);
  if (vector.z > 0.0) vector.xz = -vector.xz;
  return face;
}

// The fraction of a light that reaches the point.
float shadowAt(Light light, mat4 clipFromLight, ShadingPoint point, vec3 l) {
  vec3 fromLight = point.position - light.position.xyz;
  float texel = light.shadow.y * (light.position.w > 0.0 ? length(fromLight) : 1.0);
  fromLight += texel * (LIFT * (point.geometricNormal + point.unsmoothing) + l);
  float tile = light.shadow.x;
  if (POSITIONAL_LIGHTS && light.shadow.z > 0.0) tile += rotateToFace(fromLight);
  vec4 clip = clipFromLight * vec4(fromLight, 1.0);
  vec3 inTile = 0.5 + 0.5 * clip.xyz / clip.w;

  float columns = uShadowTiles.x, side = uShadowTiles.y;
  float row = floor((tile + 0.5) / columns);
  float unit = 1.0 / (columns * side);
  vec3 coord = vec3(unit * (side * vec2(tile - row * columns, row) + clamp(side * inTile.xy, 2.0, side - 2.0)), min(inTile.z, 1.0));
  // Four filtered taps on a rotated grid.
  vec3 first = unit * vec3(0.4, 1.1, 0.0), second = unit * vec3(1.1, -0.4, 0.0);
  // Not textureLod, which ANGLE cannot translate for a shadow sampler in a D3D11 vertex shader. The map has one level.
  return 0.25 * (texture(uShadowMap, coord + first) + texture(uShadowMap, coord + second) +
    texture(uShadowMap, coord - first) + texture(uShadowMap, coord - second));
}

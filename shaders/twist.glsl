// Rotates the mesh about the vertical axis through its center, by an angle that grows with height.
uniform vec3 uCenter;
// In radians per unit of height.
uniform float uTwist;

mat3 rotationAt(vec3 position) {
  float angle = uTwist * (position.y - uCenter.y);
  return mat3(cos(angle), 0.0, -sin(angle), 0.0, 1.0, 0.0, sin(angle), 0.0, cos(angle));
}

vec3 twistPosition(vec3 position) {
  return uTwist == 0.0 ? position : uCenter + rotationAt(position) * (position - uCenter);
}

// The twist's Jacobian is this shear per unit of height, followed by the rotation.
vec3 shearAt(vec3 position) {
  return uTwist * vec3(position.z - uCenter.z, 0.0, uCenter.x - position.x);
}

vec3 twistTangent(vec3 position, vec3 tangent) {
  return uTwist == 0.0 || tangent == vec3(0.0) ? tangent : normalize(rotationAt(position) * (tangent + tangent.y * shearAt(position)));
}

// By the inverse transpose.
vec3 twistNormal(vec3 position, vec3 normal) {
  return uTwist == 0.0 ? normal : normalize(rotationAt(position) * (normal - vec3(0.0, dot(normal, shearAt(position)), 0.0)));
}

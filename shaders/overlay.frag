uniform vec4 uColor;
uniform vec4 uEye;
// Whether triangles darken as they turn away, so that their shape shows.
uniform bool uShaded;

in vec3 vPosition;
in vec3 vColor;
out vec4 outColor;

void main() {
  vec3 faceNormal = normalize(cross(normalize(dFdx(vPosition)), normalize(dFdy(vPosition))));
  float light = uShaded ? 0.35 + 0.65 * abs(dot(faceNormal, normalize(uEye.xyz - uEye.w * vPosition))) : 1.0;
  outColor = uColor.a * vec4(light * uColor.rgb * vColor, 1.0);
}

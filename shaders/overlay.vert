#include ./twist.glsl

in vec3 position;
in vec3 color;

uniform mat4 uClipFromWorld;
uniform float uPointSize;

out vec3 vPosition;
out vec3 vColor;

// In clip depth: lets a line that lies on the mesh show.
const float BIAS = 1e-3;

void main() {
  vPosition = twistPosition(position);
  vColor = color;
  gl_Position = uClipFromWorld * vec4(vPosition, 1.0);
  gl_Position.z -= BIAS * (gl_Position.w - gl_Position.z);
  gl_PointSize = uPointSize;
}

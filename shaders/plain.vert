// The fallback for material.vert. It includes nothing, so that it cannot share a construct that a driver rejects.
in vec3 position;
in vec3 normal;
in vec2 uv;

uniform mat4 uClipFromWorld;
uniform vec4 uEye;

out vec2 vCoord;
out float vLight;

void main() {
  vCoord = vec2(uv.x, 1.0 - uv.y);
  vLight = 0.25 + 0.75 * abs(dot(normal, normalize(uEye.xyz - uEye.w * position)));
  gl_Position = uClipFromWorld * vec4(position, 1.0);
}

in vec2 uv;

// In clip space: where uv (0, 0) lies, and how far from it (1, 1) does.
uniform vec2 origin;
uniform vec2 span;

void main() {
  gl_Position = vec4(origin + uv * span, 0.0, 1.0);
}

uniform vec3 color;
uniform float opacity;

out vec4 fragColor;

void main() {
  fragColor = opacity * vec4(color, 1.0);
}

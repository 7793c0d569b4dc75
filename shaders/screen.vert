// One triangle that covers the viewport, on the far plane.
in vec2 corner;

// From -1 at the bottom left to 1.
out vec2 vScreen;

void main() {
  vScreen = corner;
  gl_Position = vec4(corner, 1.0, 1.0);
}

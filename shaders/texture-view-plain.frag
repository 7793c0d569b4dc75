// The fallback for texture-view.frag: the filtered image alone, with a gamma of 2.2 for sRGB.
uniform sampler2D image;
uniform vec2 origin;
uniform vec2 span;
uniform ivec3 shown;
uniform bool isColor;
uniform bool isSigned;

out vec4 fragColor;

void main() {
  vec2 uv = (gl_FragCoord.xy - origin) / span;
  vec3 color = texture(image, vec2(uv.x, 1.0 - uv.y)).rgb;
  if (shown.r == shown.g) color = color.rrr;
  if (isColor) color = pow(max(color, 0.0), vec3(1.0 / 2.2));
  if (isSigned) color = 0.5 + 0.5 * color;
  fragColor = vec4(floor(uv) == vec2(0.0) ? color : vec3(0.1), 1.0);
}

// The fallback for material.frag: the diffuse channel under a light at the eye, which is enough to paint by.
struct Diffuse {
  vec4 value;
  bool textured;
};

uniform Diffuse uDiffuse;
uniform sampler2D uDiffuseMap;

in vec2 vCoord;
in float vLight;
out vec4 outColor;

const float BASE_DIFFUSE = 0.5;

void main() {
  vec4 texel = uDiffuse.textured ? texture(uDiffuseMap, vCoord) : uDiffuse.value;
  outColor = vec4(vLight * (texel.rgb + BASE_DIFFUSE * (1.0 - texel.a)), 1.0);
}

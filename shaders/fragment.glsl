// Reading a material's channels at this pixel.
in vec3 vPosition;
in vec3 vNormal;
in vec4 vTangent;
in vec3 vBitangent;
in vec4 vUvs;
in float vUvScale;
in vec3 vColor;

// 1 for each axis whose wrap mode is border.
uniform vec2 uBorders;
uniform float uOpacity;
// A pixel whose opacity is outside this span belongs to another pass, or to none.
uniform vec2 uOpacityRange;

// How far parallax moves the first UV set.
vec2 parallaxShift = vec2(0.0);

vec2 uvOf(Channel channel) {
  vec2 uv = channel.onSecondUvs ? vUvs.zw : vUvs.xy;
  return DIAGNOSTIC ? uv / vUvScale : uv;
}

vec4 readChannel(Channel channel, sampler2D map) {
  vec2 plain = imageCoord(uvOf(channel));
  vec2 coord = PARALLAX && !channel.onSecondUvs ? imageCoord(uvOf(channel) + parallaxShift) : plain;
  vec4 texel = channel.value;
  if (channel.textured) texel = PARALLAX ? textureGrad(map, coord, dFdx(plain), dFdy(plain)) : texture(map, coord);
  if (BORDER && channel.inUse) {
    vec2 inside = clamp(0.5 + min(coord, 1.0 - coord) / (fwidth(plain) + 1e-9), 1.0 - uBorders, vec2(1.0));
    texel = mix(channel.border, texel, inside.x * inside.y);
  }
  return texel;
}

float readOpacity() {
  return uOpacity * readChannel(uAlpha, uAlphaMap).r;
}

bool isInOpacityRange(float opacity) {
  return opacity >= uOpacityRange.x && opacity < uOpacityRange.y;
}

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

// xy is where the channel is read. zw is the same without parallax, and gives the derivatives.
vec4 coordsOf(Channel channel) {
  vec2 plain = imageCoord(uvOf(channel));
  return vec4(PARALLAX && !channel.onSecondUvs ? imageCoord(uvOf(channel) + parallaxShift) : plain, plain);
}

vec4 applyBorder(Channel channel, vec4 coords, vec4 texel) {
  if (!BORDER || !channel.inUse) return texel;
  vec2 inside = clamp(0.5 + min(coords.xy, 1.0 - coords.xy) / (fwidth(coords.zw) + 1e-9), 1.0 - uBorders, vec2(1.0));
  return mix(channel.border, texel, inside.x * inside.y);
}

// For a channel with a texture of its own.
vec4 readChannel(Channel channel, sampler2D map) {
  vec4 coords = coordsOf(channel);
  vec4 texel = channel.value;
  if (channel.textured) texel = PARALLAX ? textureGrad(map, coords.xy, dFdx(coords.zw), dFdy(coords.zw)) : texture(map, coords.xy);
  return applyBorder(channel, coords, texel);
}

vec4 sampleLayer(sampler2DArray array, vec4 coords, float layer) {
  vec3 coord = vec3(coords.xy, layer);
  return PARALLAX ? textureGrad(array, coord, dFdx(coords.zw), dFdy(coords.zw)) : texture(array, coord);
}

vec4 readLayer(Channel channel, sampler2DArray large, sampler2DArray small) {
  vec4 coords = coordsOf(channel);
  vec4 texel = channel.value;
  if (channel.small) texel = sampleLayer(small, coords, channel.layer);
  else if (channel.textured) texel = sampleLayer(large, coords, channel.layer);
  return applyBorder(channel, coords, texel);
}

float readScalar(Channel channel) {
  return readLayer(channel, uScalars, uSmallScalars).r;
}

// A color, a vector, or a height with its two slopes.
vec3 readVector(Channel channel) {
  return readLayer(channel, uVectors, uSmallVectors).rgb;
}

float readOpacity() {
  return uOpacity * readScalar(uAlpha);
}

bool isInOpacityRange(float opacity) {
  return opacity >= uOpacityRange.x && opacity < uOpacityRange.y;
}

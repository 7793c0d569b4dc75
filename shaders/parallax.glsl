// Parallax occlusion mapping with soft self-shadows (Tatarchuk 2006). Levels run from 0 at the deepest to 1.
const float VIEW_STEPS = 32.0;
const float LIGHT_STEPS = 12.0;
// Keeps a grazing ray from crossing the whole texture.
const float MIN_RISE = 0.12;

mat3 reliefFrame;
vec2 reliefUv;
float reliefLevel = 1.0;
float reliefMip = 0.0;

float levelAt(vec2 uv) {
  float height = textureLod(uBumpMap, imageCoord(uv), reliefMip).r;
  return uBumpHeight < 0.0 ? 1.0 - height : height;
}

// How far uv moves along a direction while the level rises by 1.
vec2 runOf(vec3 direction) {
  vec3 local = direction * reliefFrame;
  vec2 size = vec2(textureSize(uBumpMap, 0));
  return abs(uBumpHeight) * vec2(1.0, size.x / size.y) * local.xy / max(local.z, MIN_RISE);
}

// Finds where the ray from the eye meets the height field, and moves all later reads there.
void traceRelief(mat3 frame, vec3 v) {
  if (!uBump.textured || uBump.onSecondUvs) return;
  reliefFrame = mat3(normalizeOr(frame[0], vec3(0.0)), normalizeOr(frame[1], vec3(0.0)), normalize(frame[2]));
  vec2 uv = uvOf(uBump);
  vec2 size = vec2(textureSize(uBumpMap, 0));
  reliefMip = log2(max(min(length(dFdx(uv) * size), length(dFdy(uv) * size)), 1.0));
  vec2 run = runOf(v);
  float level = 1.0;
  float clearance = level - levelAt(uv + run * (level - BASE_HEIGHT));
  for (float i = 0.0; i < VIEW_STEPS && clearance > 0.0; i++) {
    float next = level - 1.0 / VIEW_STEPS;
    float nextClearance = next - levelAt(uv + run * (next - BASE_HEIGHT));
    level = nextClearance > 0.0 ? next : mix(level, next, clearance / (clearance - nextClearance));
    clearance = nextClearance;
  }
  parallaxShift = run * (level - BASE_HEIGHT);
  reliefUv = uv + parallaxShift;
  reliefLevel = levelAt(reliefUv);
}

// The fraction of light from l that the height field lets through.
float reliefShadow(vec3 l) {
  if (!PARALLAX || reliefLevel >= 1.0) return 1.0;
  vec2 run = runOf(l);
  float blocked = 0.0;
  for (float i = 1.0; i <= LIGHT_STEPS; i++) {
    float rise = (1.0 - reliefLevel) * i / LIGHT_STEPS;
    blocked = max(blocked, (levelAt(reliefUv + run * rise) - reliefLevel - rise) / (rise + 0.05));
  }
  return 1.0 - smoothstep(0.0, 0.5, blocked);
}

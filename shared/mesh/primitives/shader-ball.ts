// A ball with a recessed eye and a groove, on a stepped foot. It has broad curves for highlights, edges for wear
// and hollows for dirt, and no two points share a texel.
import { vec2, vec3 } from 'gl-matrix';
import type { Vector3 } from '../mesh';
import { disk, lathe, profileThrough, roundCorners, turnPoint, type ProfilePoint } from './lathe';
import { grid, type PrimitiveVertex, type Triangle, type Vector2 } from './surface';

const SEGMENTS = 96;
const DEGREE = Math.PI / 180;
const BALL_RADIUS = 0.86;
const BALL_HEIGHT = 0.14;

/** The eye's angle from straight up, toward +Z. */
const TILT = 62 * DEGREE;

/** The ball's outline from the back to the eye: degrees from the eye's center, and the share of the radius. */
const BALL_CORNERS: Vector2[] = [
  [180, 1],
  [83, 1],
  [82.3, 0.955],
  [78.7, 0.955],
  [78, 1],
  [31, 1],
  [29, 0.9],
  [25, 0.9],
  [24, 0.8],
  [20, 0.8],
  [16, 0.875],
  [9, 0.915],
  [0, 0.925],
];

/** The foot's outline from the floor up: radius and height. */
const FOOT_CORNERS: Vector2[] = [
  [0.72, -1],
  [0.76, -1],
  [0.76, -0.88],
  [0.66, -0.83],
  [0.5, -0.83],
  [0.44, -0.76],
  [0.44, -0.7],
  [0.56, -0.62],
  [0.56, -0.56],
  [0.44, -0.56],
];

export function shaderBall(): Triangle[] {
  const [radius, height] = FOOT_CORNERS[0];
  return [
    ...ball(),
    ...lathe(profileThrough(roundCorners(FOOT_CORNERS, 0.018)), SEGMENTS, [0.26, 0.48]),
    ...disk({ radius, height, facing: -1, segments: SEGMENTS }, { center: [0.5, 0.125], radius: 0.115 }),
  ];
}

function ballProfile(): ProfilePoint[] {
  // Corners are rounded as on a flat strip, which is then bent into the circle.
  const strip = roundCorners(
    BALL_CORNERS.map(([degrees, share]) => [degrees * DEGREE, share]),
    0.016,
  );
  const dense = strip.flatMap((point, index) => {
    const before = strip[index - 1] ?? point;
    const steps = Math.max(1, Math.ceil((before[0] - point[0]) / (3.5 * DEGREE)));
    return Array.from({ length: steps }, (_, step) => vec2.lerp([0, 0], before, point, (step + 1) / steps));
  });
  const profile = profileThrough(
    dense.map(([angle, share]) => [
      BALL_RADIUS * share * Math.sin(angle),
      BALL_RADIUS * share * Math.cos(angle),
    ]),
  );
  // The poles of the UVs must fall on vertices.
  for (const along of [TILT / Math.PI, 1 - TILT / Math.PI]) {
    profile.reduce((a, b) => (Math.abs(a.along - along) < Math.abs(b.along - along) ? a : b)).along = along;
  }
  return profile;
}

/** The ball is turned around the eye's axis, but its UVs are upright latitude and longitude, as on a globe. */
function ball(): Triangle[] {
  const profile = ballProfile();
  const tilted = (vector: Vector3): Vector3 => vec3.rotateX([0, 0, 0], vector, [0, 0, 0], TILT) as Vector3;
  const triangles = grid(SEGMENTS, profile.length - 1, (column, row) => {
    const { position, normal } = turnPoint(profile[row], column / SEGMENTS);
    // On the globe, rings are spaced by the outline's length, which leaves the steep walls their share of texels.
    const angle = Math.PI * profile[row].along;
    const onGlobe = turnPoint(
      { ...profile[row], position: [Math.sin(angle), -Math.cos(angle)] },
      column / SEGMENTS,
    );
    const [x, y, z] = tilted(onGlobe.position);
    return {
      position: vec3.add([0, 0, 0], tilted(position), [0, BALL_HEIGHT, 0]) as Vector3,
      normal: tilted(normal),
      uv: [
        Math.hypot(x, z) < 1e-6 ? NaN : Math.atan2(Math.abs(x), z),
        Math.acos(Math.max(-1, Math.min(1, y))),
      ],
    };
  });
  return triangles.map(layOutOnGlobe);
}

/** Takes unsigned longitudes, NaN at a pole, and angles from the top. The seam runs down the back. */
function layOutOnGlobe(triangle: Triangle): Triangle {
  const side = Math.sign(triangle.reduce((sum, { position }) => sum + position[0], 0));
  const known = triangle.map(({ uv }) => uv[0]).filter((longitude) => !Number.isNaN(longitude));
  return triangle.map((point): PrimitiveVertex => {
    const longitude = Number.isNaN(point.uv[0]) ? (known[0] + known[1]) / 2 : point.uv[0];
    return {
      ...point,
      uv: [0.5 + (side * longitude) / (2 * Math.PI), 0.995 - (0.495 * point.uv[1]) / Math.PI],
    };
  }) as Triangle;
}

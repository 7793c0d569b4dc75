import type { RayFault, RayCheck } from '@shared/bake-workflow/check-rays';
import { colorFromHex } from '@shared/math/color';
import type { Overlay } from '../viewport/extensions';
import type { BakeState } from './bake-store';

/** The code of the problem that each mark shows, and its color there and on the mesh. */
export const MARKS: Record<RayFault, { code: string; color: string }> = {
  missed: { code: 'missed-rays', color: '#ff3b30' },
  backFace: { code: 'back-faces', color: '#ffd60a' },
  overlapped: { code: 'overlapping-uvs', color: '#e040fb' },
};

const CAGE_COLOR = colorFromHex('#4fc3f7');
const HIGH_COLOR = colorFromHex('#e8dcc8');

/** A denser high-poly would slow the view, and is drawn as some of its vertices. */
const MAX_TRIANGLES = 2_000_000;
const MAX_POINTS = 300_000;

function cageOverlays(positions: Float32Array): Overlay[] {
  const edges = new Uint32Array((2 * positions.length) / 3).map((_, end) => {
    const corner = end >> 1;
    return end % 2 === 0 ? corner : corner - (corner % 3) + ((corner + 1) % 3);
  });
  return [
    { primitive: 'triangles', positions, color: [...CAGE_COLOR, 0.1] },
    { primitive: 'lines', positions, indices: edges, color: [...CAGE_COLOR, 0.25] },
  ];
}

function highOverlay({ positions, indices }: NonNullable<RayCheck['high']>): Overlay {
  if (indices.length <= 3 * MAX_TRIANGLES) {
    return { primitive: 'triangles', positions, indices, color: [...HIGH_COLOR, 0.85], hiddenOpacity: 0.2 };
  }
  const stride = 3 * Math.floor(positions.length / 3 / MAX_POINTS) || 3;
  const count = Math.min(MAX_POINTS, positions.length / 3);
  const some = new Float32Array(3 * count).map((_, at) => positions[Math.floor(at / 3) * stride + (at % 3)]);
  return { primitive: 'points', positions: some, color: [...HIGH_COLOR, 0.85], pointSize: 1.5 };
}

export function overlaysOf({ check, shown }: BakeState): Overlay[] {
  if (!check) return [];
  const marks = Object.entries(check.marks).map(([mark, positions]): Overlay => ({
    primitive: 'points',
    positions,
    color: [...colorFromHex(MARKS[mark as RayFault].color), 1],
    pointSize: 3,
  }));
  return [
    ...(shown.high && check.high ? [highOverlay(check.high)] : []),
    ...(shown.cage && check.cage ? cageOverlays(check.cage) : []),
    ...(shown.marks ? marks : []),
  ];
}

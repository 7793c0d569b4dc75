import { proximityTo, type EdgeField } from '../generators/edges/edge-field';
import { newPlane, type Block, type Value } from './block';
import { triangleAt, type SurfaceMap } from './surface';

/** 1 on a sharp edge of the mesh, falling to 0 at the reach of its band. Its input is the `surface`. */
export function edgeProximity(
  block: Block,
  [surface]: Value[],
  { map, field, narrowing }: { map: SurfaceMap; field: EdgeField; narrowing: number },
): Value {
  const { bands, starts, members } = field;
  const [[xs, ys, zs], [centerX, centerY, centerZ]] = [surface.planes, map.center];
  const out = newPlane();
  for (let row = 0, i = 0; row < block.height; row++) {
    for (let at = (block.y + row) * block.size.width + block.x, end = i + block.width; i < end; i++, at++) {
      const triangle = triangleAt(map, at);
      const x = xs[i] / map.scale + centerX;
      const y = ys[i] / map.scale + centerY;
      const z = zs[i] / map.scale + centerZ;
      let nearest = 0;
      if (triangle >= 0) {
        for (let member = starts[triangle]; member < starts[triangle + 1]; member++) {
          nearest = Math.max(nearest, proximityTo(bands, members[member], x, y, z, narrowing));
        }
      }
      out[i] = nearest;
    }
  }
  return { planes: [out] };
}

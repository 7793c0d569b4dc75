import { castRay, HIT_BYTES, isSound, RAY_BYTES } from './cast';
import { root } from './layout';
import { castPacket } from './packet';
import { PACKET_RAYS } from './packet-rays';

/** Rays that follow each other and run side by side, as those of neighboring texels do, go as a packet. */
export function castRays(rays: u32, hits: u32, count: u32, anyHit: bool): void {
  for (let first: u32 = 0; first < count; first += PACKET_RAYS) {
    const end = min(first + PACKET_RAYS, count);
    const isWhole = !anyHit && end - first === PACKET_RAYS;
    if (isWhole && castPacket(rays + first * RAY_BYTES, hits + first * HIT_BYTES)) continue;
    for (let index = first; index < end; index++) {
      const ray = rays + index * RAY_BYTES;
      const hit = hits + index * HIT_BYTES;
      store<f32>(hit, load<f32>(ray, 12));
      store<i32>(hit, -1, 12);
      if (isSound(ray)) castRay(root, ray, hit, anyHit);
    }
  }
}

// Each filter with its defaults, on one thread and a 2048 x 2048 float image in memory: RGB where it takes color or
// normals, and one channel otherwise. The median of three runs. The peer is sharp's Gaussian blur of the same
// radius, on one thread, which works in 8 bits and does not wrap.
import sharp from 'sharp';
import { withBits } from '@shared/image/convert';
import { copyOf } from '@shared/image-processing/planes';
import { applyFilter, FILTERS, filterSchema } from '@shared/layers/filters';
import { field } from '../fixtures/fields';
import { hills } from '../fixtures/filtering';
import { medianMilliseconds } from './measure';

const SIDE = 2048;

export async function run() {
  const inputs = {
    scalar: field(SIDE, hills.at),
    color: field(SIDE, (u, v) => [hills.at(u, v), u, v]),
    vector: field(SIDE, (u, v) => hills.normal(u, v, 0.05)),
  };
  const rows: Record<string, { ms: number }> = {};
  for (const { type, kinds, reads, files } of FILTERS) {
    const photos = [120, 240].map((azimuth) => ({ file: 'photo', azimuth }));
    const filter = filterSchema.parse({ type, ...(files && { photos }) });
    const target = { kind: kinds[0], wraps: true, images: [inputs.color, inputs.color] };
    const ms = await medianMilliseconds(3, () =>
      applyFilter(copyOf(inputs[reads ?? kinds[0]]), filter, target),
    );
    rows[type] = { ms: Math.round(ms) };
  }
  sharp.concurrency(1);
  const bytes = Buffer.from(withBits(inputs.color, 8).data);
  const peer = () =>
    sharp(bytes, { raw: { width: SIDE, height: SIDE, channels: 3 } })
      .blur(0.004 * SIDE)
      .raw()
      .toBuffer();
  rows['sharp blur'] = { ms: Math.round(await medianMilliseconds(3, peer)) };
  console.table(rows);
}

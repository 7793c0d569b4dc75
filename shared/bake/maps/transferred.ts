import type { TransferredChannel } from '../../channels/baked-maps';
import { CHANNEL_INFO } from '../../channels/channels';
import { readLook, type BakeMaterial } from '../scene/looks';
import type { BakeMap } from './map';

const value = new Float64Array(3);

/** One channel of the high-poly's materials, carried over to the low-poly's UVs. */
export function transferred(channel: TransferredChannel): BakeMap<BakeMaterial[]> {
  const { kind, base } = CHANNEL_INFO[channel];
  const width = kind === 'scalar' ? 1 : 3;
  return {
    background: base.slice(0, width),
    async prepare(context, { settings }, surroundings) {
      const looks = await surroundings.loadLooks(context, [channel]);
      const { file } = settings.high;
      const message = `The materials of ${file ?? 'the mesh'} have no ${channel}, so that map is flat; export the mesh with its materials.`;
      if (!looks.some((look) => look[channel])) context.warn({ code: 'nothing-to-transfer', message, file });
      return looks;
    },
    shade({ count, triangles, weights, job }, values, looks) {
      for (let i = 0; i < count; i++) {
        if (triangles[i] < 0) value.set(base);
        else
          readLook(job.scene.high, looks, channel, triangles[i], weights[2 * i], weights[2 * i + 1], value);
        for (let c = 0; c < width; c++) values[width * i + c] = value[c];
      }
    },
  };
}

import { encodeGpuTexture } from '../formats/images/gpu/encode-gpu-texture';
import type { Context } from '../jobs/context';
import { prefilteredCube } from '../shading/environment/prefiltered-cube';
import type { EnvironmentSettings } from '../shading/environment/settings';
import type { OutputFile } from './output/output';

/** A half-float DDS cube, whose mip levels run from roughness 0 to 1. */
export async function exportEnvironment(
  context: Context,
  settings: EnvironmentSettings,
  side: number,
): Promise<Omit<OutputFile, 'path'> | undefined> {
  const levels = (await prefilteredCube(context, settings, side))?.map(({ faces }) => faces);
  if (!levels) {
    context.warn({
      code: 'no-environment',
      message: 'The scene has no environment to export; choose one first.',
    });
    return undefined;
  }
  return {
    bytes: await encodeGpuTexture(context, levels, { codec: 'half', content: 'color' }),
    texture: { image: levels[0][0], content: 'color', storage: '16 bits', holds: ['six faces'] },
  };
}

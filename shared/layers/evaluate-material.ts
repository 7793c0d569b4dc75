import type { Channel } from '../channels/channels';
import type { EvaluatedChannels } from '../channels/evaluated';
import { checkImageSize, createImage, type FloatImage, type Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import { materialNodes, type OutputSelection } from './graph/material-nodes';
import { channelCountOf } from './graph/node';
import { evaluateCached, type WantedChannel } from './graph/preview-memory';
import { resolveGraph, type LoadOptions } from './graph/resolve-graph';
import { runGraph } from './graph/run-graph';
import type { Stack } from './graph/stack-nodes';
import type { MaterialOnMesh } from './stack/material-on-mesh';
import { warnIfMeshChanged } from './unplaced';

export interface EvaluateOptions extends OutputSelection, LoadOptions {
  /** A number is the longer side, with the material's proportions. The default is the material's own size. */
  size?: Size | number;
  /**
   * For the editor. Implies `lenient`. Costly work is kept for the next call at
   * this size, and a channel that is unchanged keeps its identity. One that only paint has changed is updated in
   * place: see `changedRectangles`. With `dragging`, a small result's memory is used again two results later.
   */
  preview?: boolean;
  /** Called between loading what the stack reads and computing it. */
  onLoaded?(): void;
}

const ONE_TEXEL: Size = { width: 1, height: 1 };

export function sizeFor(material: Size, size: Size | number = material): Size {
  if (typeof size !== 'number') return { width: size.width, height: size.height };
  const scale = size / Math.max(material.width, material.height);
  const [width, height] = [material.width, material.height].map((side) =>
    Math.max(Math.round(side * scale), 1),
  );
  return { width, height };
}

async function evaluateOnce(context: Context, size: Size, wanted: WantedChannel[]): Promise<FloatImage[]> {
  const outputs = wanted.map(({ node, alpha }) => ({
    node,
    image: createImage(size, channelCountOf({ ...node, alpha }), 32),
  }));
  await runGraph(context, outputs, { size, known: new Map() });
  return outputs.map(({ image }) => image);
}

/** The node of each channel, with all that it reads loaded. */
export async function compileMaterial(
  context: Context,
  subject: MaterialOnMesh,
  options: EvaluateOptions,
): Promise<{ size: Size; roots: Stack }> {
  const size = sizeFor(subject.material, options.size);
  checkImageSize(size);
  const roots = await resolveGraph(context, { lenient: options.preview, ...options }, (loaded) =>
    materialNodes({ ...subject, size, preview: options.preview, loaded }, options),
  );
  if (!options.preview && !options.lenient) await warnIfMeshChanged(context, subject);
  return { size, roots };
}

/**
 * Flattens a material's layers into one float image per channel in use: linear color, signed normals, top row first.
 * A channel that is constant comes as a single texel. The viewport, `render` and `export` all call this.
 * @example const { diffuse, bump } = await evaluateMaterial(context, materialOnMesh(project, id), { size: 512 });
 */
export async function evaluateMaterial(
  context: Context,
  subject: MaterialOnMesh,
  options: EvaluateOptions = {},
): Promise<EvaluatedChannels> {
  const { size: fullSize, roots } = await compileMaterial(step(context, 0, 0.4), subject, options);
  options.onLoaded?.();
  const wanted = Object.entries(roots).map(([name, node]) => ({ name, node, alpha: name === 'diffuse' }));

  const channels: EvaluatedChannels = {};
  for (const uniform of [true, false]) {
    const size = uniform ? ONE_TEXEL : fullSize;
    const part = wanted.filter(({ node }) => node.uniform === uniform);
    const working = uniform ? step(context, 0.4, 0.4) : step(context, 0.4, 1);
    const slot = JSON.stringify(['layers', subject.material.id, size, uniform, options.channels]);
    const images = options.preview
      ? await evaluateCached(working, { slot, size, dragging: options.dragging }, part)
      : await evaluateOnce(working, size, part);
    part.forEach(({ name }, index) => (channels[name as Channel] = images[index]));
  }
  return channels;
}

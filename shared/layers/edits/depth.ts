// The bump channel runs from 0 to 1 over the material's bump height, and each layer takes a share of that range.
import { toDigits } from '../../math/rounding';
import { clamp } from '../../math/scalar';
import { MIN_BUMP_SCALE, type Layer } from '../stack/layer';
import { feedsOf, pathToLayer, walkLayers } from '../stack/layer-tree';
import type { Material } from '../stack/material';
import { allNodesOf } from '../stack/node-graph/graph';

/** In texture widths. It is the limit of a material's bump height too. */
export const MAX_DEPTH = 10;

export function feedsBump(top: Layer): boolean {
  return [...walkLayers([top])].some(({ layer }) => layer.kind === 'fill' && layer.channels.bump);
}

/** Whether its look depends on what the bump channel's range stands for. */
function usesBump(top: Layer): boolean {
  const readsBump = (layer: Layer): boolean =>
    layer.heightBlend.enabled ||
    feedsOf(layer).some(({ source }) => source.kind === 'below' && source.channel === 'bump') ||
    (layer.graph ? allNodesOf(layer.graph) : []).some(
      ({ type, parameters }) => type === 'below' && parameters.channel === 'bump',
    );
  return feedsBump(top) || [...walkLayers([top])].some(({ layer }) => readsBump(layer));
}

function multiplyScale(layer: Layer, factor: number): void {
  const scale = clamp(toDigits((layer.bumpScale ?? 1) * factor, 6), MIN_BUMP_SCALE, 1 / MIN_BUMP_SCALE);
  if (Math.abs(scale - 1) < 1e-5) delete layer.bumpScale;
  else layer.bumpScale = scale;
}

function scaleAlong(path: Layer[]): number {
  return path.reduce((product, { bumpScale = 1 }) => product * bumpScale, 1);
}

/** The height of white over black in a layer's bump, in texture widths. */
export function depthOf({ layers, shading }: Material, layerId: string): number {
  return toDigits(Math.abs(shading.bumpHeight) * scaleAlong(pathToLayer(layers, layerId)), 5);
}

/**
 * Gives a layer a real depth, in texture widths, and leaves that of every other layer as it is. Where the material's
 * bump height is too small for it, the height is raised and the other layers' shares shrink to match. A layer that is
 * alone in the bump channel gets its whole range.
 */
export function setDepth(material: Material, layerId: string, depth: number): void {
  const { layers, shading } = material;
  const path = pathToLayer(layers, layerId);
  const layer = path.at(-1);
  if (!layer) return;
  const [height, wanted] = [Math.abs(shading.bumpHeight), Math.min(depth, MAX_DEPTH)];
  const others = layers.filter((each) => each !== layer && usesBump(each));
  if (wanted > height || (others.length === 0 && wanted > 0)) {
    shading.bumpHeight = shading.bumpHeight < 0 ? -wanted : wanted;
    for (const other of others) multiplyScale(other, height / wanted);
  }
  multiplyScale(layer, wanted / (Math.abs(shading.bumpHeight) * scaleAlong(path) || 1));
}

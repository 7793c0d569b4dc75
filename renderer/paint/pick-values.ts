import { showingPaintedMap } from '@shared/bake-workflow/painted-maps';
import { baseConstantOf, CHANNEL_INFO, type Channel } from '@shared/channels/channels';
import { tileAt } from '@shared/files/tile-names';
import { texelUnder, type FloatImage } from '@shared/image/image';
import type { Color } from '@shared/math/color';
import { toDigits } from '@shared/math/rounding';
import type { SurfacePoint } from '@shared/paint/picking';
import { materialsFor } from '@shared/project/split-tiles';
import { currentProject } from '../store/document';
import { splitProject, usePreview } from '../store/preview';
import { selectedMaterial } from '../store/selection';
import { engine } from './engine';
import { currentPlace, isGray, setValues, usePaint } from './paint-store';

function samplesAt(image: FloatImage, uv: readonly number[]): number[] {
  const [x, y] = texelUnder(image, uv);
  const at = (y * image.width + x) * image.channels;
  return [...image.data.subarray(at, at + image.channels)];
}

function tidy(value: number): number {
  return toDigits(Math.max(value, 0), 5);
}

function channelAt(channel: Channel, image: FloatImage | undefined, uv: readonly number[]): number | Color {
  if (!image) return baseConstantOf(channel);
  const { kind, base } = CHANNEL_INFO[channel];
  const texel = samplesAt(image, uv);
  const coverage = texel[3] ?? 1;
  if (kind === 'scalar') return tidy(texel[0]);
  return base.map((under, i) =>
    tidy(kind === 'vector' ? (texel[i] + 1) / 2 : under + (texel[i] - under) * coverage),
  ) as Color;
}

/** The id of the material's UDIM tile at a place, or else its own. */
function tileIdAt(materialId: string, [u, v]: readonly number[]): string {
  const tiles = materialsFor(splitProject(), materialId);
  const tile = tileAt(Math.floor(u), Math.floor(v));
  return (tiles.find(({ tileOf }) => tileOf?.tile === tile) ?? tiles.at(0))?.id ?? materialId;
}

/** The unlit value of a material's channel, as the preview has it. */
export function unlitValueAt(channel: Channel, materialId: string, uv: readonly number[]): number | Color {
  return channelAt(channel, usePreview.getState().channels[tileIdAt(materialId, uv)]?.[channel], uv);
}

/** Sets the brush to the unlit values at a point: the channels that it paints, or the gray of a mask. */
export async function pickValues({ uv }: SurfacePoint, materialId: string): Promise<void> {
  const place = currentPlace();
  if (!isGray(place)) {
    const { channels } = usePaint.getState();
    return setValues(
      Object.fromEntries(channels.map((channel) => [channel, unlitValueAt(channel, materialId, uv)])),
    );
  }
  const project = place.kind === 'bake' ? showingPaintedMap(currentProject(), place.map) : currentProject();
  const { id, layers } = selectedMaterial(project);
  const layerId = place.kind === 'bake' ? layers.at(-1)?.id : place.layerId;
  const { diffuse } = await engine.mask({ project, materialId: tileIdAt(id, uv), layerId }, { urgent: true });
  if (diffuse) setValues({ value: tidy(samplesAt(diffuse, uv)[0]) });
}

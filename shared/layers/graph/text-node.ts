import type { Image, Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { clamp } from '../../math/scalar';
import { drawText } from '../../text/draw-text';
import type { TextSettings } from '../../text/text-settings';
import type { ProjectionChain } from '../stack/projection';
import { imageNode } from './image-node';
import type { Node } from './node';
import { withInput, type Scope } from './scope';

const SIDES = { min: 64, max: 8192 };

/**
 * In the proportions that the placement stretches it to, and with a pixel for each texel even where one side of the
 * mesh fills the whole texture. A power of two spares drawing it anew while a decal is scaled.
 */
function pictureSize({ size }: Scope, { projector, tilings }: ProjectionChain): Size {
  const longer = Math.max(size.width, size.height);
  const spans = projector
    ? projector.mode === 'decal'
      ? projector.size
      : [1, 1]
    : [size.width / longer, size.height / longer];
  const [across, down] = spans.map((span, axis) =>
    tilings.reduce((part, { tiling }) => part / (Math.abs(tiling[axis]) || 1), span),
  );
  const wanted = 2 ** Math.ceil(Math.log2(longer * Math.max(across, down) * (projector ? 1.5 : 1)));
  const scale = clamp(wanted, SIDES.min, SIDES.max) / Math.max(across, down);
  return { width: Math.max(Math.round(across * scale), 1), height: Math.max(Math.round(down * scale), 1) };
}

/** 1 inside the letters, and 0 around them. */
export function textNode(
  scope: Scope,
  placement: ProjectionChain,
  { text, font, file, align }: TextSettings,
): Node | undefined {
  const drawing = { text, font, file, align, size: pictureSize(scope, placement) };
  const name = `text:${JSON.stringify(drawing)}`;
  const load = (context: Context): Promise<Image> => drawText(context, drawing, scope.material.name);
  return withInput(scope, { name, file, load, detail: true }, (image: Image) =>
    imageNode(scope, image, placement, { name, encoding: 'linear', transparent: false }),
  );
}

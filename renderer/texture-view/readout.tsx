import type { ReactNode } from 'react';
import { bitsOf, hasAlpha, texelUnder, whiteOf, type Image } from '@shared/image/image';
import { srgbFromLinear } from '@shared/math/color';
import { saturate } from '@shared/math/scalar';
import type { ShownImage } from './shown-image';

/** Each sample under the pointer, as the image holds it and as an 8-bit file would. */
function samplesAt(
  image: Image,
  values: ShownImage['values'],
  uv: [number, number],
): { name: string; exact: string; byte: number }[] {
  const [x, y] = texelUnder(image, uv);
  const bits = bitsOf(image);
  const components =
    values === 'gray' || image.channels < 3 ? [''] : [...(values === 'vector' ? 'XYZ' : 'RGB')];
  return [...components, ...(hasAlpha(image) && values !== 'gray' ? ['A'] : [])].map((name, channel) => {
    const sample = image.data[(y * image.width + x) * image.channels + channel];
    const value = sample / whiteOf(bits);
    const isLinearColor = values === 'color' && bits === 32 && name !== 'A';
    const stored = values === 'vector' ? (value + 1) / 2 : isLinearColor ? srgbFromLinear(value) : value;
    const byte = Math.round(255 * saturate(stored));
    return { name, exact: bits === 32 ? value.toFixed(4).replace(/^-(?=[0.]+$)/, '') : String(sample), byte };
  });
}

/** The place and the values under the pointer. They are read from the image itself, never from the screen. */
export function Readout({
  part: { image, size, tile },
  values,
  uv,
}: {
  part: ShownImage['parts'][number];
  values: ShownImage['values'];
  uv: [number, number];
}): ReactNode {
  const samples = image ? samplesAt(image, values, uv) : [];
  const bytes = samples.filter(({ name }) => name !== 'A').map(({ byte }) => byte);
  return (
    <>
      {tile && <output aria-label="Tile">{tile}</output>}
      <output className="muted" aria-label="Texel">
        {texelUnder(size, uv).join(', ')}
      </output>
      {image && (
        <>
          <span
            className="swatch"
            style={{ background: `rgb(${[0, 1, 2].map((i) => bytes[i] ?? bytes[0])})` }}
          />
          <output aria-label="Values">
            {samples.map(({ name, exact }) => `${name} ${exact}`.trim()).join('  ')}
          </output>
          {bitsOf(image) > 8 && (
            <output className="muted" aria-label="8-bit values">{`(${bytes.join(' ')})`}</output>
          )}
        </>
      )}
      <output className="muted" aria-label="UV">{`UV ${uv.map((at) => at.toFixed(3)).join(', ')}`}</output>
    </>
  );
}

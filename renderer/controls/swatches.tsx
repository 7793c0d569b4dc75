import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import * as z from 'zod';
import { create } from 'zustand';
import { colorFromHex, hexFromColor, type Color } from '@shared/math/color';
import { colorSchema } from '@shared/parameters/parameters';
import { preference, setPreference } from '../host/preferences';
import { IconButton } from './button';

const RECENT_COLORS = 10;
const MOST_SWATCHES = 49;

/** Within the range of real surfaces, from charcoal to snow. */
const FIRST_SWATCHES = [
  '#323232',
  '#808080',
  '#f0f0f0',
  '#a8322a',
  '#d9822b',
  '#e0c040',
  '#4f7d3a',
  '#2f5f9e',
  '#6b4a32',
];

function savedColors(key: string, fallback: Color[]): Color[] {
  return z.array(colorSchema).catch(fallback).parse(preference(key, fallback));
}

/** Linear, so that a color comes back exactly. */
const useColors = create(() => ({
  swatches: savedColors('swatches', FIRST_SWATCHES.map(colorFromHex)),
  recentColors: savedColors('recentColors', []),
}));

function change(key: 'swatches' | 'recentColors', colors: Color[]): void {
  useColors.setState({ [key]: colors });
  setPreference(key, colors);
}

const without = (colors: Color[], color: Readonly<Color>): Color[] =>
  colors.filter((each) => each.join() !== color.join());

export function noteRecentColor(color: Readonly<Color>): void {
  const others = without(useColors.getState().recentColors, color);
  change('recentColors', [[...color] as Color, ...others].slice(0, RECENT_COLORS));
}

export function Swatches({
  value,
  onChange,
}: {
  value: Readonly<Color>;
  onChange(value: Color): void;
}): ReactNode {
  const { swatches, recentColors } = useColors();
  function swatch(color: Color, onRemove?: () => void): ReactNode {
    const hex = hexFromColor(color);
    return (
      <button
        key={color.join()}
        type="button"
        className="color"
        aria-label={hex}
        title={onRemove ? `${hex}. Right-click removes it.` : hex}
        style={{ background: hex }}
        onClick={() => onChange(color)}
        onContextMenu={(event) => {
          event.preventDefault();
          onRemove?.();
        }}
      />
    );
  }
  return (
    <>
      <span className="muted">Swatches</span>
      <div className="swatches" role="group" aria-label="Swatches">
        {swatches.map((color) => swatch(color, () => change('swatches', without(swatches, color))))}
        <IconButton
          icon={Plus}
          label="Keep as a swatch"
          disabled={swatches.length >= MOST_SWATCHES}
          onClick={() => change('swatches', [...without(swatches, value), [...value]])}
        />
      </div>
      {recentColors.length > 0 && (
        <>
          <span className="muted">Recent</span>
          <div className="swatches" role="group" aria-label="Recent colors">
            {recentColors.map((color) => swatch(color))}
          </div>
        </>
      )}
    </>
  );
}

import isEqual from 'fast-deep-equal/es6';
import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Image } from '@shared/image/image';
import { BRUSH_PRESETS, brushOfPreset, type PresetName } from '@shared/paint/presets';
import { Thumbnail } from '../../controls/thumbnail';
import type { Panel } from '../../shell/panel';
import { reportError } from '../../store/notices';
import { brushEngine } from '../engine';
import { usePaint } from '../paint-store';
import { takePreset } from './take-preset';

const THUMBNAIL_PX = 44;
const NAMES = Object.keys(BRUSH_PRESETS) as PresetName[];

const useThumbnails = create<Partial<Record<PresetName, Image<Uint8Array>>>>(() => ({}));

async function drawThumbnails(): Promise<void> {
  for (const name of NAMES) {
    if (!useThumbnails.getState()[name])
      useThumbnails.setState({ [name]: await brushEngine.thumbnail(name) });
  }
}

function PresetCard({ name }: { name: PresetName }): ReactNode {
  const { label, help } = BRUSH_PRESETS[name];
  const image = useThumbnails((thumbnails) => thumbnails[name]);
  const isHeld = usePaint(
    ({ brush, tool }) =>
      tool !== 'none' && isEqual(brush, { ...brushOfPreset(name, brush), size: brush.size }),
  );
  return (
    <button
      type="button"
      className="brush-preset"
      title={`${label}. ${help}`}
      aria-pressed={isHeld}
      onClick={() => takePreset(name)}
    >
      <Thumbnail image={image} size={THUMBNAIL_PX} />
      <span className="clip">{label}</span>
    </button>
  );
}

function BrushShelf(): ReactNode {
  useEffect(() => void drawThumbnails().catch(reportError), []);
  return (
    <div className="brush-presets grow scroll">
      {NAMES.map((name) => (
        <PresetCard key={name} name={name} />
      ))}
    </div>
  );
}

export const panel: Panel = {
  id: 'brushes',
  label: 'Brushes',
  help: 'Brushes and stamps. Click one to paint with it.',
  dock: 'shelf',
  order: 20,
  Component: BrushShelf,
};

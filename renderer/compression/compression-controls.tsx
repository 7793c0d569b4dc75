import { ChevronLeft, ChevronRight, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { CODEC_LABELS } from '@shared/formats/images/gpu/codecs';
import { IconButton } from '../controls/button';
import { Segmented, Select } from '../controls/choices';
import { formatBytes } from '../controls/format-bytes';
import { changeCompression, shownLevel, stepLevel, useCompression } from './compression-store';
import './compression.css';

export const ERROR_GAIN = 8;

const STAGES = { decoded: 'Compressed', original: 'Original', error: `Error × ${ERROR_GAIN}` };

export function CompressionControls(): ReactNode {
  const state = useCompression();
  const { measured, warnings, isMeasuring, stage, file } = state;
  const idle = file ? 'Nothing was compressed.' : 'This material has no map to export yet. Add a layer.';
  if (!measured) return <p className="compression-bar muted">{isMeasuring ? 'Compressing…' : idle}</p>;
  const { levels, maps, fileBytes } = measured;
  const level = shownLevel(state);
  const { psnr } = levels[level];
  return (
    <>
      <output
        className="muted"
        aria-label="Error"
        title="This level's peak signal-to-noise ratio, where higher is closer, and the size of the whole file."
      >
        {isMeasuring
          ? 'Compressing…'
          : `${psnr < Infinity ? `${psnr.toFixed(1)} dB` : 'Exact'}, ${formatBytes(fileBytes)}`}
      </output>
      {warnings.map(({ message }) => (
        <span key={message} className="warning row" role="img" aria-label={message} title={message}>
          <TriangleAlert />
        </span>
      ))}
      <div className="compression-bar row">
        {maps && (
          <Select
            label="Map"
            help="The maps of the export preset."
            options={Object.fromEntries(maps.map((name) => [name, name]))}
            value={(isMeasuring && state.map) || (measured.map ?? '')}
            onChange={(map) => changeCompression({ map, codec: undefined })}
          />
        )}
        <Select
          label="Codec"
          help="Try a codec. The export's own is chosen in the Export dialog."
          options={CODEC_LABELS}
          value={(isMeasuring && state.codec) || measured.codec}
          onChange={(codec) => changeCompression({ codec })}
        />
        <div className="row">
          <IconButton
            icon={ChevronLeft}
            label="Larger level"
            help="The larger mip level (,)"
            disabled={level === 0}
            onClick={() => stepLevel(-1)}
          />
          <Select
            label="Mip level"
            help="The mip level, and its size in texels."
            options={Object.fromEntries(
              levels.map(({ original }, at) => [at, `${at}: ${original.width} × ${original.height}`]),
            )}
            value={String(level)}
            onChange={(next) => useCompression.setState({ level: Number(next) })}
          />
          <IconButton
            icon={ChevronRight}
            label="Smaller level"
            help="The smaller mip level (.)"
            disabled={level === levels.length - 1}
            onClick={() => stepLevel(1)}
          />
        </div>
        <Segmented
          label="Stage"
          help="The level as the GPU will read it, as it was before compression, or the largest difference in each texel."
          options={STAGES}
          value={stage}
          onChange={(next) => useCompression.setState({ stage: next })}
        />
      </div>
    </>
  );
}

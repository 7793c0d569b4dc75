import type { ReactNode } from 'react';
import { workingChoices, type FormatSettings } from '@shared/export/targets/format-support';
import { isGpuExtension } from '@shared/formats/images/gpu/codecs';
import type { Preset } from '@shared/project/settings/export-preset';
import { WorkingChoice } from './working-choice';

interface Props {
  /** Without one, every format is offered. */
  preset?: Preset;
  value: FormatSettings;
  onChange(value: FormatSettings, label: string): void;
}

/** A new format drops the depth and the codec, which it may not have. */
export function FormatFields({ preset, value: { format, bits, codec }, onChange }: Props): ReactNode {
  const working = workingChoices(preset, format);
  return (
    <>
      <WorkingChoice
        name="format"
        working={working.format}
        value={format}
        onChange={(next, label) => onChange({ format: next, bits: 'preset', codec: 'auto' }, label)}
      />
      <WorkingChoice
        name="bits"
        working={working.bits}
        value={bits}
        onChange={(next, label) => onChange({ format, bits: next, codec }, label)}
      />
      {isGpuExtension(format) && (
        <WorkingChoice
          name="codec"
          working={working.codec}
          value={codec}
          onChange={(next, label) => onChange({ format, bits, codec: next }, label)}
        />
      )}
    </>
  );
}

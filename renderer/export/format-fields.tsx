import type { ReactNode } from 'react';
import { exportControlsSchema, type ExportSettings } from '@shared/project/settings/export-settings';
import { SchemaForm } from '../controls/schema-form';

type FormatSettings = Pick<ExportSettings, 'format' | 'bits' | 'codec'>;

/** A new format drops the depth and the codec, which it may not have. */
export function FormatFields({
  value,
  onChange,
}: {
  value: FormatSettings;
  onChange(value: FormatSettings, label: string): void;
}): ReactNode {
  function change({ format, bits, codec }: FormatSettings, label: string): void {
    onChange(
      format === value.format ? { format, bits, codec } : { format, bits: 'preset', codec: 'auto' },
      label,
    );
  }
  return (
    <SchemaForm
      schema={exportControlsSchema}
      only={['format', 'bits', 'codec']}
      value={value}
      onChange={change}
    />
  );
}

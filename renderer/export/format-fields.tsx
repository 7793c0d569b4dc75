import type { ReactNode } from 'react';
import { exportControlsSchema, type ExportSettings } from '@shared/export/settings';
import { SchemaForm } from '../controls/schema-form';

type Format = Pick<ExportSettings, 'format' | 'bits' | 'codec'>;

/** A new format drops the depth and the codec, which it may not have. */
export function FormatFields({
  value,
  onChange,
}: {
  value: Format;
  onChange(value: Format, label: string): void;
}): ReactNode {
  function change({ format, bits, codec }: Format, label: string): void {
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

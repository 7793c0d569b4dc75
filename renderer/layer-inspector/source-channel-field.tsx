import type { ReactNode } from 'react';
import type * as z from 'zod';
import type { Channel } from '@shared/channels/channels';
import { controlOf } from '@shared/parameters/parameters';
import { ParameterField } from '../controls/parameter-field';
import { useListedChannels } from '../store/channels';

interface ChannelFieldProps<Value> {
  /** A choice among all channels, and perhaps the mask. */
  schema: z.ZodType<Value>;
  value: Value;
  onChange(value: Value, label: string): void;
}

/** The channel that a source reads, out of those that the material lists. */
export function ChannelField<Value extends Channel | 'mask'>({
  schema,
  value,
  onChange,
}: ChannelFieldProps<Value>): ReactNode {
  const listed = useListedChannels('standard', value === 'mask' ? undefined : value);
  const control = controlOf(schema);
  if (control?.kind !== 'choice') return null;
  const options = { ...('mask' in control.options && { mask: control.options.mask }), ...listed };
  return (
    <ParameterField
      control={{ ...control, options }}
      value={value}
      initial={undefined}
      siblings={{}}
      onChange={(next) => onChange(next as Value, 'Change channel')}
    />
  );
}

import { createElement, useEffect, useEffectEvent, type ReactNode } from 'react';
import type { Color } from '@shared/math/color';
import type { Control } from '@shared/parameters/parameters';
import { Checkbox, Select } from './choices';
import { ColorField } from './color-field';
import { customEditor } from './custom-editor';
import { Exposable } from './exposable';
import { Field } from './field';
import { FileField } from './file-field';
import { NumberField } from './number-field';
import { memoControl } from './memo-control';
import { isSameSetting, takeSoughtValue, useSought } from './sought-setting';
import { TextField } from './text-field';
import { VectorField } from './vector-field';

interface ParameterFieldProps {
  control: Control;
  value: unknown;
  initial: unknown;
  onChange(value: unknown): void;
}

/** The labeled row for one parameter. */
export function ParameterField({
  siblings,
  ...props
}: ParameterFieldProps & { siblings: Readonly<Record<string, unknown>> }): ReactNode {
  const { control, value, onChange } = props;
  if (control.kind !== 'custom') return <PlainField {...props} />;
  const { label, help } = control;
  return createElement(customEditor(control.editor), { label, help, value, onChange, siblings });
}

const PlainField = memoControl((props: ParameterFieldProps) => {
  const { control, value, initial, onChange } = props;
  const { label, help } = control;
  const soughtValue = useSought(({ sought }) => (isSameSetting(sought, control) ? sought?.value : undefined));
  const choose = useEffectEvent(onChange);
  useEffect(
    () => void (soughtValue !== undefined && takeSoughtValue() && choose(soughtValue)),
    [soughtValue],
  );
  const canReset = initial !== undefined && JSON.stringify(value) !== JSON.stringify(initial);
  return (
    <Exposable {...{ control, value, onChange }}>
      <Field label={label} help={help} onReset={canReset ? () => onChange(initial) : undefined}>
        <Input {...props} />
      </Field>
    </Exposable>
  );
});

function Input({ control, value, initial, onChange }: ParameterFieldProps): ReactNode {
  const { label } = control;
  switch (control.kind) {
    case 'number':
      return <NumberField {...control} value={value as number} onChange={onChange} />;
    case 'vector':
      return (
        <VectorField
          control={control}
          value={value as number[]}
          initial={initial as number[]}
          onChange={onChange}
        />
      );
    case 'choice':
      return <Select label={label} options={control.options} value={value as string} onChange={onChange} />;
    case 'flag':
      return <Checkbox label={label} value={value as boolean} onChange={onChange} />;
    case 'color':
      return <ColorField label={label} value={value as Color} onChange={onChange} />;
    case 'text':
      return <TextField label={label} value={value as string} onChange={onChange} />;
    case 'file': {
      const path = value as string | undefined;
      return (
        <FileField
          label={label}
          accept={control.accept}
          value={path}
          onChange={onChange}
          onClear={() => onChange(undefined)}
        />
      );
    }
  }
}

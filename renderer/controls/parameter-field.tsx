import { createElement, type ReactNode } from 'react';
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
import { TextField } from './text-field';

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
    case 'vector': {
      const vector = value as number[];
      return control.axes.map((axis, index) => (
        <NumberField
          {...control}
          key={axis}
          label={`${label} ${axis}`}
          prefix={axis.length === 1 ? axis : undefined}
          unit={vector.length > 2 ? undefined : control.unit}
          value={vector[index]}
          default={(initial as number[])[index]}
          onChange={(component) => onChange(vector.with(index, component))}
        />
      ));
    }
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

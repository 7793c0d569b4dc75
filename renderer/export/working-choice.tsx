import type { ReactNode } from 'react';
import { parametersOf } from '@shared/parameters/parameters-of';
import { exportControlsSchema } from '@shared/project/settings/export-settings';
import { ParameterField } from '../controls/parameter-field';

interface Props<Value> {
  /** A choice of the export's settings. */
  name: keyof typeof exportControlsSchema.shape;
  working: readonly Value[];
  value: Value;
  onChange(value: Value, label: string): void;
}

const PARAMETERS = parametersOf(exportControlsSchema);

/** Offers only the values that work. One that a project holds already stays in the list, and is marked. */
export function WorkingChoice<Value extends string>({
  name,
  working,
  value,
  onChange,
}: Props<Value>): ReactNode {
  const { control, initial } = PARAMETERS.find(({ key }) => key === name) ?? {};
  if (control?.kind !== 'choice') return null;
  const options = Object.fromEntries(working.map((each) => [each, control.options[each]]));
  options[value] ??= `${control.options[value]} (does not work)`;
  return (
    <ParameterField
      control={{ ...control, options }}
      {...{ value, initial }}
      siblings={{}}
      onChange={(next) => onChange(next as Value, `Change ${control.label.toLowerCase()}`)}
    />
  );
}

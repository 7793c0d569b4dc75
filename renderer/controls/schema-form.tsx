import { useMemo, type ReactNode } from 'react';
import type * as z from 'zod';
import { parametersOf, type Parameter } from '@shared/parameters/parameters-of';
import { ParameterField } from './parameter-field';
import { Section } from './section';

interface SchemaFormProps<Value extends object> {
  /** An object schema or a section. Members that declare no control are not shown. */
  schema: z.ZodType;
  value: Value;
  /** Gets a changed copy, and a name for the undo step. */
  onChange(value: Value, label: string): void;
  /** Shows only these keys. */
  only?: readonly string[];
  omit?: readonly string[];
}

/**
 * A form with the controls that a schema declares.
 * @example <SchemaForm schema={cameraSchema} value={camera} onChange={moveCamera} />
 */
export function SchemaForm<Value extends object>({
  schema,
  value,
  onChange,
  only,
  omit,
}: SchemaFormProps<Value>): ReactNode {
  const values = value as Readonly<Record<string, unknown>>;
  const shown = useMemo(() => parametersOf(schema), [schema]).filter(
    ({ key, control }) =>
      (only?.includes(key) ?? true) &&
      !omit?.includes(key) &&
      Object.entries(control.when ?? {}).every(([sibling, wanted]) =>
        wanted.includes(values[sibling] as string),
      ),
  );

  function row({ key, schema: member, control, initial }: Parameter): ReactNode {
    function change(next: unknown, label = `Change ${control.label.toLowerCase()}`): void {
      const { [key]: _, ...others } = values;
      onChange((next === undefined ? others : { ...values, [key]: next }) as Value, label);
    }
    if (control.kind !== 'section') {
      return (
        <ParameterField
          key={key}
          {...{ control, initial }}
          value={values[key]}
          siblings={values}
          onChange={(next) => change(next)}
        />
      );
    }
    return (
      <Section key={key} title={control.label} help={control.help} closed={control.advanced}>
        <SchemaForm schema={member} value={values[key] as object} onChange={change} />
      </Section>
    );
  }

  const advanced = shown.filter(({ control }) => control.advanced && control.kind !== 'section');
  return (
    <>
      {shown.filter((parameter) => !advanced.includes(parameter)).map(row)}
      {advanced.length > 0 && (
        <Section title="Advanced" help={advanced.map(({ control }) => control.label).join(', ')} closed>
          {advanced.map(row)}
        </Section>
      )}
    </>
  );
}

import { useMemo, useState, type ReactNode } from 'react';
import * as z from 'zod';
import { placeOf, twinsOf } from '@shared/layers/edits/source-edits';
import { generatorOf, type GeneratorSettings } from '@shared/layers/generators';
import type { SourceOf } from '@shared/layers/stack/source';
import { Checkbox, Select } from '../controls/choices';
import { counted } from '@shared/problems/counted';
import { Field } from '../controls/field';
import { SchemaForm } from '../controls/schema-form';
import { editMaterial, useSelectedMaterial } from '../store/selection';
import type { SourceProps } from './source-fields';

const LINK_HELP =
  'Other channels and masks of this layer or group use the same pattern. Changes go to all of them.';

export function GeneratorFields({
  layer,
  slot,
  source,
  onChange,
}: SourceProps<SourceOf<'generator'>>): ReactNode {
  const { parameters, outputs } = generatorOf(source.generator);
  const schema = useMemo(() => z.object(parameters), [parameters]);
  const twins = twinsOf(useSelectedMaterial().layers, layer.id, source.generator).map(({ place }) => place);
  // Linked sources are fixed when a drag starts, so one that merely matches a value in passing is not changed.
  const [original] = useState(twins);
  const [linked, setLinked] = useState(true);
  const own = placeOf(layer.id, slot);
  const others = twins.filter((place) => place !== own && original.includes(place));

  function change(generator: GeneratorSettings, label: string): void {
    editMaterial(label, ({ layers }) => {
      for (const use of twinsOf(layers, layer.id, source.generator)) {
        if (use.place === own || (linked && others.includes(use.place))) use.source.generator = generator;
      }
    });
  }

  return (
    <>
      {Object.keys(outputs).length > 1 && (
        <Field label="Output" help="The part of the pattern to read.">
          <Select
            label="Output"
            options={outputs}
            value={source.output ?? Object.keys(outputs)[0]}
            onChange={(output) => onChange({ ...source, output }, 'Change output')}
          />
        </Field>
      )}
      {others.length > 0 && (
        <Field label="Linked" help={LINK_HELP}>
          <Checkbox label="Linked" value={linked} onChange={setLinked}>
            <span className="muted">with {counted(others.length, 'other use')}</span>
          </Checkbox>
        </Field>
      )}
      <SchemaForm schema={schema} value={source.generator} onChange={change} />
    </>
  );
}

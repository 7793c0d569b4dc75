import type { ReactNode } from 'react';
import { Field } from '../../controls/field';
import { FileField } from '../../controls/file-field';
import { SchemaForm } from '../../controls/schema-form';
import { Section } from '../../controls/section';
import { reportError } from '../../store/notices';
import { adjustStencil, stencilSettingsSchema, takeStencilFile, useStencil } from './stencil-store';

export function StencilForm(): ReactNode {
  const { image, settings } = useStencil();
  return (
    <Section
      title="Stencil"
      help="An image over the view, to paint through or to project."
      closed={!image}
      key={String(!image)}
    >
      <Field label="Stencil image" help="It stays where it is in the view while you move the mesh behind it.">
        <FileField
          label="Stencil image"
          accept="image"
          value={image?.file}
          onChange={(file) => void takeStencilFile(file).catch(reportError)}
          onClear={() => useStencil.setState({ image: undefined })}
        />
      </Field>
      {image && <SchemaForm schema={stencilSettingsSchema} value={settings} onChange={adjustStencil} />}
    </Section>
  );
}

import type { ReactNode } from 'react';
import { SchemaForm } from '../controls/schema-form';
import { useView, viewSchema, type ViewSettings } from './view-settings';

export function ViewForm({ only }: { only: (keyof ViewSettings)[] }): ReactNode {
  return (
    <SchemaForm
      schema={viewSchema}
      only={only}
      value={useView()}
      onChange={(next) => useView.setState(next, true)}
    />
  );
}

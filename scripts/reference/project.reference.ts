import * as z from 'zod';
import { formatJson } from '@shared/files/format-json';
import { fillLayerSchema } from '@shared/layers/stack/layer';
import { materialSchema } from '@shared/layers/stack/material';
import { SOURCE_SCHEMAS } from '@shared/layers/stack/source';
import { projectSchema } from '@shared/project/project';
import { parameterTable } from './markdown';

export function pages(): Record<string, string> {
  const { scene, bake, export: exporting } = projectSchema.shape;
  const parts: Record<string, z.ZodType> = {
    '`materials[]`': materialSchema,
    '`materials[].layers[]`': fillLayerSchema,
    ...Object.fromEntries(
      Object.entries(SOURCE_SCHEMAS).map(([kind, schema]) => [`A source of the kind \`${kind}\``, schema]),
    ),
    '`scene`': scene,
    '`bake`': bake,
    '`export`': exporting,
  };
  const sections = Object.entries(parts).map(
    ([title, schema]) => parameterTable(schema) && `## ${title}\n\n${parameterTable(schema)}`,
  );
  const introduction =
    '# Settings of a project\n\nEach value that has a control in the editor. [Project format](../project-format.md) gives the structure around them.';
  const schema = z.toJSONSchema(projectSchema, { io: 'input', reused: 'ref', unrepresentable: 'any' });
  return {
    'docs/reference/settings.md': [introduction, ...sections].join('\n\n'),
    'docs/reference/project.schema.json': formatJson({ title: 'Veneer project', ...schema }),
  };
}

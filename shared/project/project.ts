import * as z from 'zod';
import { bakeSettingsSchema } from '../bake/settings/settings';
import { materialSchema, type Material } from '../layers/stack/material';
import { meshSourceSchema, type MeshSource } from '../mesh/mesh-source';
import { savedFrameSchema } from '../paint/frame/saved-frame';
import { sceneSchema } from '../shading/scene';
import { atlasSettingsSchema } from './settings/atlas-settings';
import { exportSettingsSchema } from './settings/export-settings';

/** Of projects, autosaves and library items. docs/development/format-versions.md says how to raise it. */
export const FORMAT_VERSION = 3;

/** Every path lies under a key named `file`: absolute in memory, and relative to the project on disk. */
export const projectSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION),
  mesh: meshSourceSchema,
  /** Absent until a mesh file has been loaded, and then taken from that mesh as it is. */
  frame: savedFrameSchema.optional(),
  scene: sceneSchema,
  materials: z.array(materialSchema).min(1),
  bake: bakeSettingsSchema,
  export: exportSettingsSchema,
  atlas: atlasSettingsSchema,
});

export interface Project extends z.output<typeof projectSchema> {
  mesh: MeshSource;
  materials: Material[];
}
export type ProjectInput = z.input<typeof projectSchema>;

/** A new project in the current format, with every default filled in. */
export function createProject(input: Partial<ProjectInput> = {}): Project {
  return projectSchema.parse({
    version: FORMAT_VERSION,
    mesh: { kind: 'primitive', name: 'shader-ball' },
    materials: [{ id: 'material-1', name: 'material', slot: 'material' }],
    ...input,
  });
}

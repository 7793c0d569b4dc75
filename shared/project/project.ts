import * as z from 'zod';
import { atlasSettingsSchema } from '../atlas/settings';
import { bakeSettingsSchema } from '../bake/settings';
import { exportSettingsSchema } from '../export/settings';
import { sceneSchema } from '../shading/scene';
import { materialSchema, type Material } from './material';

export const FORMAT_VERSION = 1;

export const PRIMITIVES = {
  'shader-ball': 'Shader ball',
  sphere: 'Sphere',
  cube: 'Cube',
  'rounded-cube': 'Rounded cube',
  cylinder: 'Cylinder',
  torus: 'Torus',
  plane: 'Plane',
} as const;

export type PrimitiveName = keyof typeof PRIMITIVES;

const meshSourceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('primitive'), name: z.enum(Object.keys(PRIMITIVES) as PrimitiveName[]) }),
  z.strictObject({ kind: z.literal('file'), file: z.string().min(1) }),
]);

/** Every path lies under a key named `file`: absolute in memory, and relative to the project on disk. */
export const projectSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION),
  mesh: meshSourceSchema,
  scene: sceneSchema,
  materials: z.array(materialSchema).min(1),
  bake: bakeSettingsSchema,
  export: exportSettingsSchema,
  atlas: atlasSettingsSchema,
});

export type MeshSource = z.output<typeof meshSourceSchema>;
export type Project = z.output<typeof projectSchema>;
export type ProjectInput = z.input<typeof projectSchema>;

/** Fills in every default. */
export function createProject(input: Partial<ProjectInput> = {}): Project {
  return projectSchema.parse({
    version: FORMAT_VERSION,
    mesh: { kind: 'primitive', name: 'shader-ball' },
    materials: [{ id: 'material-1', name: 'material', slot: 'material' }],
    ...input,
  });
}

/** A slot that no material names shows the first one, as after a change of mesh. */
export function materialOfSlot(project: Project, slot: string): Material {
  return project.materials.find((material) => material.slot === slot) ?? project.materials[0];
}

/** The indices of the mesh's slots that show the material. */
export function slotsOfMaterial(project: Project, slots: readonly string[], materialId: string): number[] {
  return slots.flatMap((slot, index) => (materialOfSlot(project, slot).id === materialId ? [index] : []));
}

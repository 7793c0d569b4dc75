// What both renderers need besides the materials' channels. Each part is cached.
import type { Shading } from '../appearance/shading';
import { loadMesh, meshVersion } from '../formats/meshes/load-mesh';
import { runTask, type Context } from '../jobs/context';
import { withoutHelperObjects } from '../mesh/helper-objects';
import type { Mesh } from '../mesh/mesh';
import type { MeshSource } from '../mesh/mesh-source';
import { loadEnvironment, loadReflections } from './environment/load-environment';
import type { Environment, Reflections } from './environment/lookup';
import type { EnvironmentSettings } from './environment/settings';
import { groundShadowOf, type GroundShadow } from './ground-shadow';
import type { LitModel } from './lit-model';
import { boundingSphereOf, type BoundingSphere } from './placement';
import type { Displaceable } from './subdivide';
import { subdivideTask } from './subdivide.task';

export interface StagedMesh {
  /** Without collision hulls and lower LODs, and subdivided if that was asked for. */
  mesh: Mesh | Displaceable;
  sphere: BoundingSphere;
  ground: GroundShadow;
}

export interface Subdivision {
  triangles: number;
  heightUvs: 'uvs' | 'uvs2';
}

export function subdivisionOf({ materials }: LitModel): Subdivision | undefined {
  const displaced = materials.filter(({ shading }) => shading.relief === 'displacement');
  if (displaced.length === 0) return undefined;
  return {
    triangles: Math.max(...displaced.map(({ shading }) => shading.displacementTriangles)),
    heightUvs: displaced[0].secondUvChannels.includes('bump') ? 'uvs2' : 'uvs',
  };
}

export async function stageMesh(
  context: Context,
  source: MeshSource,
  subdivision?: Subdivision,
): Promise<StagedMesh> {
  const [loaded, version] = await Promise.all([loadMesh(context, source), meshVersion(context, source)]);
  const mesh = withoutHelperObjects(loaded);
  const measures = await context.cache.obtain(`stage:${version}`, async () => {
    const sphere = boundingSphereOf(mesh);
    return { sphere, ground: groundShadowOf(mesh, sphere) };
  });
  if (!subdivision) return { ...measures, mesh };
  const { triangles, heightUvs } = subdivision;
  const key = `subdivided:${triangles}:${heightUvs}:${version}`;
  const divided = await context.cache.obtain(key, () =>
    runTask(context, subdivideTask, [mesh, triangles, heightUvs]),
  );
  return { ...measures, mesh: divided };
}

export interface StagedEnvironment extends Environment {
  reflections: Partial<Record<Shading['model'], Reflections>>;
}

/** The model whose lobe blurs the background. */
export const BACKGROUND_MODEL = 'blinn-phong';

export function modelsOf({ materials, scene }: LitModel): Shading['model'][] {
  const models = materials.map(({ shading }) => shading.model);
  if (scene.background.kind === 'environment') models.push(BACKGROUND_MODEL);
  return [...new Set(models)].sort();
}

export async function stageEnvironment(
  context: Context,
  settings: EnvironmentSettings,
  models: Shading['model'][],
  width?: number,
): Promise<StagedEnvironment | undefined> {
  const loaded = await loadEnvironment(context, settings, width);
  if (!loaded) return undefined;
  const { pyramid, ...environment } = loaded;
  const reflections: StagedEnvironment['reflections'] = {};
  for (const model of models) reflections[model] = await loadReflections(context, loaded, model, width);
  return { ...environment, reflections };
}

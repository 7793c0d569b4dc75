import type { GLTF } from '@gltf-transform/core';
import * as z from 'zod';
import { featuresAmong, type SceneFeature } from '../scene-features';

/** A key in `asset.extras`: the unit, in meters, in which Veneer measures a GLB that stands in for another mesh. */
export const WORKING_UNIT = 'veneerMetersPerUnit';

const extrasSchema = z.object({ [WORKING_UNIT]: z.number().min(1e-9).max(1e9) });

export function workingUnitOf({ asset }: GLTF.IGLTF): number {
  return extrasSchema.safeParse(asset.extras).data?.[WORKING_UNIT] ?? 1;
}

export function sceneFeaturesOf(json: GLTF.IGLTF): SceneFeature[] {
  const { nodes = [], meshes = [], extensionsUsed = [] } = json;
  const primitives = meshes.flatMap((mesh) => mesh.primitives);
  return featuresAmong({
    hierarchy: nodes.some(({ mesh, children }) => mesh !== undefined && children?.length),
    skins: json.skins?.length,
    'morph targets': primitives.some(({ targets }) => targets?.length),
    animations: json.animations?.length,
    cameras: json.cameras?.length,
    lights: extensionsUsed.includes('KHR_lights_punctual'),
    'material variants': extensionsUsed.includes('KHR_materials_variants'),
    'lines and points': primitives.some(({ mode = 4 }) => mode < 4),
    'further UV sets': primitives.some(({ attributes }) => 'TEXCOORD_2' in attributes),
    'copyright notice': json.asset.copyright,
  });
}

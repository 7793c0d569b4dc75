import { blankMap } from '../bake/maps/background';
import type { MaterialOnMesh } from '../layers/stack/material-on-mesh';
import { mapObjects } from '../layers/stack/tile-material';
import { bakeResultOf } from './baked-maps/baked-map';
import { materialOnMesh } from './material-on-mesh';
import type { Project } from './project';

/** A material without its strokes, and with blank maps in place of quick bakes: enough for a first picture. */
export function coarseMaterialOnMesh(project: Project, materialId: string): MaterialOnMesh {
  const subject = materialOnMesh(project, materialId);
  const layers = mapObjects(subject.material.layers, (object) =>
    'paint' in object && Array.isArray(object.paint) ? { ...object, paint: [] } : object,
  );
  return {
    ...subject,
    material: { ...subject.material, layers },
    loadBakedMap: async (context, map, uvSet) =>
      bakeResultOf(project, materialId, map) ? subject.loadBakedMap(context, map, uvSet) : blankMap(map),
  };
}

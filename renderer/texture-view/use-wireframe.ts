import { useEffect, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import { slotsOfMaterial } from '@shared/layers/stack/material-slots';
import { withoutHelperObjects } from '@shared/mesh/helper-objects';
import type { UvEdges } from '@shared/mesh/uv-edges';
import { useProject } from '../store/document';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { useMaterialSummary } from '../store/selection';
import { engine } from './use-masks';

export interface Wireframe extends UvEdges {
  uvs: Float32Array;
}

/** The UV edges of the triangles that have the selected material. */
export function useWireframe(wanted: boolean, uvSet: 0 | 1): Wireframe | undefined {
  const mesh = usePreview((preview) => preview.mesh);
  const id = useMaterialSummary((material) => material.id);
  const slots = useProject(useShallow((project) => slotsOfMaterial(project, mesh?.slots ?? [], id)));
  const uvs = (uvSet === 1 && mesh?.uvs2) || mesh?.uvs;
  const [found, setFound] = useState<Wireframe & { slots: number[] }>();
  const isCurrent = found?.uvs === uvs && found?.slots === slots;
  useEffect(() => {
    if (!wanted || isCurrent || !mesh || !uvs) return;
    const finding = new AbortController();
    engine
      .edges([withoutHelperObjects(mesh), uvs, slots], { signal: finding.signal })
      .then((edges) => setFound({ ...edges, uvs, slots }), reportError);
    return () => finding.abort();
  }, [wanted, isCurrent, mesh, uvs, slots]);
  return wanted && isCurrent ? found : undefined;
}

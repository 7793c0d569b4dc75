// What the preview is to show, and what that depends on.
import { shallow } from 'zustand/shallow';
import { showingPaintedMap } from '@shared/bake-workflow/painted-maps';
import type { MeshSource } from '@shared/mesh/mesh-source';
import type { Project } from '@shared/project/project';
import { currentProject } from '../store/document';
import { usePreview } from '../store/preview';
import { selectedMaterial, useSelection } from '../store/selection';
import { useWatchedFiles } from '../store/watched-files';
import type { MaterialRequest } from './material-preview';

export function meshInputs(source: MeshSource): unknown[] {
  return [source, useWatchedFiles.getState().revision];
}

/** All that a material's channels depend on. The lighting is not among it. */
export function inputsOf({ project, material, solo, soloMask, maxSide }: MaterialRequest): unknown[] {
  const { name: _name, shading, sampling, ...rest } = material;
  const { results, occlusion, curvature, thickness, id, objects, quickBakes, rays } = project.bake;
  const slots = project.materials.map(({ slot }) => slot).join('\n');
  return [
    ...Object.values(rest),
    shading.bumpHeight,
    sampling.wrapU,
    sampling.wrapV,
    slots,
    project.frame,
    ...[
      project.bake.high.file,
      results,
      occlusion,
      curvature,
      thickness,
      id,
      objects,
      quickBakes,
      rays.alpha,
    ],
    solo,
    soloMask,
    maxSide,
    ...meshInputs(project.mesh),
  ];
}

let standIn: { inputs: unknown[]; materials: Project['materials'] } | undefined;

/** The project, or its stand-in while one of the baker's maps is painted. */
function shownProject(project: Project): Project {
  const { paintedMap } = usePreview.getState();
  if (!paintedMap) return project;
  const inputs = [paintedMap, project.materials, project.bake.painted];
  if (!standIn || !shallow(inputs, standIn.inputs)) {
    standIn = { inputs, materials: showingPaintedMap(project, paintedMap).materials };
  }
  return { ...project, materials: standIn.materials };
}

/** The selected material first. */
export function requests(edited = currentProject()): MaterialRequest[] {
  const project = shownProject(edited);
  const { solo, maxSide } = usePreview.getState();
  const { layerId, part } = useSelection.getState();
  const soloMask = solo === layerId && part === 'mask';
  const selected = selectedMaterial(project);
  const others = project.materials.filter((material) => material !== selected);
  return [
    { project, material: selected, solo, soloMask, maxSide },
    ...others.map((material) => ({ project, material, maxSide })),
  ];
}

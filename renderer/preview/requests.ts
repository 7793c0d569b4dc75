// What the preview is to show, and what that depends on.
import { shallow } from 'zustand/shallow';
import { showingPaintedMap } from '@shared/bake-workflow/painted-maps';
import type { Material } from '@shared/layers/stack/material';
import type { MeshSource } from '@shared/mesh/mesh-source';
import type { Project } from '@shared/project/project';
import type { ChannelsRequest } from '../engine/operations/preview';
import { currentProject } from '../store/document';
import { splitProject, usePreview } from '../store/preview';
import { selectedMaterial, useSelection } from '../store/selection';
import { useWatchedFiles } from '../store/watched-files';
import { needOf, previewSides } from './tile-detail';

export interface MaterialRequest {
  /** Not split into tiles. */
  project: Project;
  /** One of the project's materials, or one UDIM tile of it. */
  material: Material;
  isSelected: boolean;
  solo?: string;
  soloMask?: boolean;
  /** The longer side to show it at. */
  side: number;
  /** For a stroke. */
  tiles?: ChannelsRequest['tiles'];
}

export function meshInputs(source: MeshSource): unknown[] {
  return [source, useWatchedFiles.getState().revision];
}

/** All that decides which faces show each material and tile, and where they lie. */
export function layoutInputs({ materials, frame, mesh }: Project): unknown[] {
  return [
    JSON.stringify(materials.map(({ id, slot, udim }) => [id, slot, udim])),
    frame,
    ...meshInputs(mesh),
  ];
}

/** All that a material's channels depend on, but for their size. The lighting is not among it. */
export function inputsOf(
  request: Pick<MaterialRequest, 'project' | 'material' | 'solo' | 'soloMask'>,
): unknown[] {
  const { project, material, solo, soloMask } = request;
  const { name: _name, tileSizes, shading, sampling, ...rest } = material;
  const { high, results, occlusion, curvature, thickness, id, objects, quickBakes, rays } = project.bake;
  return [
    ...Object.values(rest),
    ...[tileSizes, shading.bumpHeight, sampling.wrapU, sampling.wrapV, solo, soloMask],
    ...[high.file, results, occlusion, curvature, thickness, id, objects, quickBakes, rays.alpha],
    ...layoutInputs(project),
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

function soloSettings(): Pick<MaterialRequest, 'solo' | 'soloMask'> {
  const { solo } = usePreview.getState();
  const { layerId, part } = useSelection.getState();
  return { solo, soloMask: solo === undefined ? undefined : solo === layerId && part === 'mask' };
}

/** Its members keep their identity for as long as `requests` asks for the same. */
export function requestInputs(): unknown[] {
  const project = shownProject(currentProject());
  return [
    ...[
      selectedMaterial().id,
      ...Object.values(soloSettings()),
      previewSides(splitProject(project).materials),
    ],
    ...project.materials.flatMap((material) => inputsOf({ project, material })),
  ];
}

/** The selected material first, and among tiles those that the views need most of. */
export function requests(edited = currentProject()): MaterialRequest[] {
  const project = shownProject(edited);
  const { materials } = splitProject(project);
  const sides = previewSides(materials);
  const selectedId = selectedMaterial(project).id;
  return materials
    .map((material): MaterialRequest => {
      const isSelected = (material.tileOf?.material ?? material.id) === selectedId;
      return {
        project,
        material,
        isSelected,
        side: sides.get(material.id) as number,
        ...(isSelected && soloSettings()),
      };
    })
    .sort((a, b) => Number(b.isSelected) - Number(a.isSelected) || needOf(b.material) - needOf(a.material));
}

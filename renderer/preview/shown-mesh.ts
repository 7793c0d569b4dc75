// Keeps the preview's mesh, and the layout of its UDIM tiles, in step with the document.
import isEqual from 'fast-deep-equal/es6';
import { shallow } from 'zustand/shallow';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { operationsOf } from '../engine/engine';
import type * as preview from '../engine/operations/preview';
import { currentProject, useDocument } from '../store/document';
import { afterFirstPicture } from '../store/first-picture';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { setProblems } from '../store/problems';
import { followMesh } from './mesh-changes';
import { reportingAs } from './reporting';
import { layoutInputs, meshInputs } from './requests';

const engine = operationsOf<typeof preview>('preview');

let loaded: {
  meshInputs?: unknown[];
  meshVersion?: string;
  layoutInputs?: unknown[];
  boxes?: Map<string, preview.TileBox>;
} = {};

let following: Promise<unknown> = Promise.resolve();

/** Undefined for a material that is no UDIM tile. */
export function boxOfTile(materialId: string): preview.TileBox | undefined {
  return loaded.boxes?.get(materialId);
}

export function forgetMesh(): void {
  loaded = {};
  usePreview.setState({ mesh: undefined, layout: {} });
}

async function updateTiles(): Promise<void> {
  const project = currentProject();
  const inputs = layoutInputs(project);
  if (shallow(inputs, loaded.layoutInputs)) return;
  const hasTiles = project.materials.some(({ udim }) => udim);
  if (!hasTiles) setProblems('tiles', []);
  // What is wrong with the file is reported with the mesh.
  const tiles = hasTiles
    ? await reportingAs('tiles', () => engine.tiles(project, { label: 'Finding the tiles', onWarning() {} }))
    : undefined;
  Object.assign(loaded, { layoutInputs: inputs, boxes: tiles?.boxes });
  const layout = tiles?.layout ?? {};
  if (!isEqual(layout, usePreview.getState().layout)) usePreview.setState({ layout });
}

async function loadMesh(source: MeshSource): Promise<void> {
  const inputs = meshInputs(source);
  const known = loaded.meshVersion;
  const result = await reportingAs('mesh', async (onWarning) => ({
    changed: await engine.mesh({ source, known }, { label: 'Loading the mesh', onWarning }),
  }));
  loaded.meshInputs = inputs;
  if (result && !result.changed) return;
  loaded.meshVersion = result?.changed?.version;
  const mesh = result?.changed?.mesh;
  usePreview.setState({ mesh });
  if (!mesh) return;
  const { id } = useDocument.getState();
  // A document's first, coarse picture can do with the frame as it was saved.
  following = (known === undefined ? afterFirstPicture() : Promise.resolve())
    .then(async () => {
      if (useDocument.getState().id === id && currentProject().mesh === source) await followMesh(mesh);
    })
    .catch(reportError);
  if (known !== undefined) await following;
}

/** Resolves once the project's frame suits its mesh. */
export function frameSettled(): Promise<unknown> {
  return following;
}

export async function updateMesh(): Promise<void> {
  const { mesh } = currentProject();
  if (!shallow(meshInputs(mesh), loaded.meshInputs)) await loadMesh(mesh);
  await updateTiles();
}

export function isMeshCurrent(): boolean {
  return shallow(layoutInputs(currentProject()), loaded.layoutInputs);
}

import { create } from 'zustand';
import type { PaintedMap } from '@shared/bake/settings/painted-map-names';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import type { Mesh } from '@shared/mesh/mesh';
import type { Project } from '@shared/project/project';
import { splitTiles, type TileLayout } from '@shared/project/split-tiles';
import { preference, setPreference } from '../host/preferences';
import { currentProject } from './document';

export const PREVIEW_SIDES = [512, 1024, 2048, 4096, 8192];

/** What the views show. A mesh or an image keeps its identity for as long as its content is the same. */
export interface Preview {
  /** As its file has it, with no split into UDIM tiles. Undefined until it is loaded, and where it cannot be read. */
  mesh?: Mesh;
  layout: TileLayout;
  /**
   * By the id of a material of `splitProject`, so each UDIM tile has its own. While a control is dragged, the channels
   * that it changes are drafts of a smaller size.
   */
  channels: Readonly<Record<string, EvaluatedChannels | undefined>>;
  /** The ids whose channels are still a draft or a coarse first result. */
  unsharp: ReadonlySet<string>;
  /** The one layer of the selected material that is shown alone. */
  solo?: string;
  /** One of the baker's maps, which is shown in place of the materials while it is painted. */
  paintedMap?: PaintedMap;
  /** Larger materials are previewed at this size. Export always uses their own. */
  maxSide: number;
}

export const usePreview = create<Preview>(() => ({
  layout: {},
  channels: {},
  unsharp: new Set(),
  maxSide: preference('previewSide', 2048),
}));

export function setPreviewSide(maxSide: number): void {
  usePreview.setState({ maxSide });
  setPreference('previewSide', maxSide);
}

const splits = new WeakMap<Project, { layout: TileLayout; split: Project }>();

/** The project as the views draw it, with a material for each UDIM tile. */
export function splitProject(project = currentProject()): Project {
  const { layout } = usePreview.getState();
  const known = splits.get(project);
  if (known?.layout === layout) return known.split;
  let split = project;
  try {
    split = splitTiles(project, layout);
  } catch {
    // It is past the limit of tiles, which the preview reports.
  }
  splits.set(project, { layout, split });
  return split;
}

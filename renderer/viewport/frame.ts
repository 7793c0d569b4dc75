import type { FloatImage } from '@shared/image/image';
import type { Project } from '@shared/project/project';
import type { StagedEnvironment, StagedMesh } from '@shared/shading/load-stage';
import { currentProject, useDocument } from '../store/document';
import { splitProject, usePreview, type Preview } from '../store/preview';
import { useComparison, type Comparison } from './compare/comparison';
import { useExtensions, type Overlay } from './extensions';
import { memoizeByVisibility, useHiddenParts, visiblePartOf } from './hidden-parts';
import { meshLines } from './mesh-lines';
import { useStaging } from './staging';
import { useView, type ViewSettings } from './view-settings';

/** Everything that one frame depends on. */
export interface ViewportFrame {
  documentId: string;
  /** With a material for each UDIM tile, as the staged mesh has a slot for each. */
  project: Project;
  staged: StagedMesh;
  environment?: StagedEnvironment;
  channels: Preview['channels'];
  unsharp: Preview['unsharp'];
  view: ViewSettings;
  comparison?: Comparison;
  overlays: Overlay[];
  /** How long the textures' animation has played. */
  seconds: number;
}

export const FRAME_STORES = [
  useDocument,
  usePreview,
  useStaging,
  useView,
  useComparison,
  useExtensions,
  useHiddenParts,
];

/** The state whose change needs a redraw. Layers are left out, since their edits arrive as new channels. */
export function frameInputs(): unknown[] {
  const { scene, materials } = currentProject();
  const { mesh, channels, layout } = usePreview.getState();
  return [
    ...[scene, mesh, channels, layout, useStaging.getState(), useView.getState()],
    ...[useComparison.getState().comparison, useExtensions.getState().overlays, useHiddenParts.getState()],
    ...materials.flatMap((each) => [
      each.id,
      each.slot,
      each.udim,
      each.shading,
      each.sampling,
      each.normalSpace,
      each.secondUvChannels,
    ]),
  ];
}

/** Whether the preview still shows this buffer. Painting wraps the same buffer in new images. */
export function isCurrent({ data }: FloatImage): boolean {
  const materials = Object.values(usePreview.getState().channels);
  return materials.some((channels) => Object.values(channels ?? {}).some((image) => image.data === data));
}

export function isAnimated({ materials }: Project): boolean {
  return materials.some(({ sampling: { scroll, spin } }) => scroll[0] !== 0 || scroll[1] !== 0 || spin !== 0);
}

const visibleStage = memoizeByVisibility((staged: StagedMesh): StagedMesh => {
  const mesh = visiblePartOf(staged.mesh);
  return mesh === staged.mesh ? staged : { ...staged, mesh };
});

/** Undefined while the mesh is loading, and where it cannot be read. */
export function currentFrame(seconds: number): ViewportFrame | undefined {
  const { mesh, channels, unsharp } = usePreview.getState();
  const { staged, stagedFrom, environment, hasLight } = useStaging.getState();
  if (!mesh || !staged || stagedFrom !== mesh || !hasLight) return undefined;
  const view = useView.getState();
  const overlays = [
    ...meshLines(visiblePartOf(view.twist === 0 ? mesh : staged.mesh), staged.sphere.radius, view),
    ...Object.values(useExtensions.getState().overlays).flat(),
  ];
  const { comparison } = useComparison.getState();
  return {
    documentId: useDocument.getState().id,
    project: splitProject(),
    unsharp,
    staged: visibleStage(staged),
    environment,
    channels,
    view,
    comparison,
    overlays,
    seconds,
  };
}

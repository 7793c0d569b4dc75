import { create } from 'zustand';
import type { PaintedMap } from '@shared/bake/settings/painted-map-names';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import type { Mesh } from '@shared/mesh/mesh';
import { preference, setPreference } from '../host/preferences';

export const PREVIEW_SIDES = [512, 1024, 2048, 4096, 8192];

/** What the views show. A mesh or an image keeps its identity for as long as its content is the same. */
export interface Preview {
  /** Undefined until it is loaded, and where its file cannot be read. */
  mesh?: Mesh;
  /** By material id. While a control is dragged, the channels that it changes are drafts of a smaller size. */
  channels: Readonly<Record<string, EvaluatedChannels | undefined>>;
  /** The one layer of the selected material that is shown alone. */
  solo?: string;
  /** One of the baker's maps, which is shown in place of the materials while it is painted. */
  paintedMap?: PaintedMap;
  /** Larger materials are previewed at this size. Export always uses their own. */
  maxSide: number;
}

export const usePreview = create<Preview>(() => ({ channels: {}, maxSide: preference('previewSide', 2048) }));

export function setPreviewSide(maxSide: number): void {
  usePreview.setState({ maxSide });
  setPreference('previewSide', maxSide);
}

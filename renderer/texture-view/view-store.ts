import { create } from 'zustand';
import { preference, setPreference } from '../host/preferences';
import { useDocument } from '../store/document';
import { useSelection } from '../store/selection';
import type { TextureCamera } from './placement';

export const COMPONENTS = { rgba: 'RGBA', rgb: 'RGB', r: 'Red', g: 'Green', b: 'Blue', a: 'Alpha' } as const;

export type Components = keyof typeof COMPONENTS;

interface TextureViewState {
  /** The selected channel, the selected layer's mask, or the id of a picture. */
  shown: 'channel' | 'mask' | (string & {});
  components: Components;
  tiled: boolean;
  wireframe: boolean;
  /** Without one, the texture is fitted to the view. */
  camera?: TextureCamera;
}

export const useTextureView = create<TextureViewState>(() => ({
  shown: 'channel',
  components: 'rgba',
  tiled: false,
  wireframe: preference('uvWireframe', true),
}));

useSelection.subscribe(({ part, channel, layerId }, previous) => {
  const isNewPart = part !== previous.part || layerId !== previous.layerId;
  const leavesMask = isNewPart && useTextureView.getState().shown === 'mask';
  if (isNewPart && part === 'mask') useTextureView.setState({ shown: 'mask' });
  else if (leavesMask || channel !== previous.channel) useTextureView.setState({ shown: 'channel' });
});

useDocument.subscribe(({ id }, previous) => {
  if (id !== previous.id) useTextureView.setState({ shown: 'channel', camera: undefined });
});

export function fitView(): void {
  useTextureView.setState({ camera: undefined });
}

export function toggleTiled(): void {
  useTextureView.setState(({ tiled }) => ({ tiled: !tiled, camera: undefined }));
}

export function toggleWireframe(): void {
  useTextureView.setState(({ wireframe }) => ({ wireframe: !wireframe }));
  setPreference('uvWireframe', useTextureView.getState().wireframe);
}

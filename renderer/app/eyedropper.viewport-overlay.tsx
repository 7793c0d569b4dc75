import type { ReactNode } from 'react';
import type { Color } from '@shared/math/color';
import { useEyedropper } from '../controls/eyedropper';
import { unlitValueAt } from '../paint/pick-values';
import { useSurfacePicker } from '../viewport/use-surface-picker';

/** Serves the eyedropper of the color fields. */
export function Overlay(): ReactNode {
  const take = useEyedropper((state) => state.take);
  useSurfacePicker({
    hint: take && 'Click the mesh to take its unlit color. Escape cancels.',
    onPick: ({ material, uv }) => take?.(unlitValueAt('diffuse', material.id, uv) as Color),
    onStop: () => useEyedropper.setState({}, true),
  });
  return null;
}

import { Monitor, Pipette } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { colorFromHex, type Color } from '@shared/math/color';
import { IconButton } from './button';

/** While there is a `take`, the views hand it the unlit color that the artist clicks. */
export const useEyedropper = create<{ take?(color: Color): void }>(() => ({}));

/** Only Chromium has one. */
const { EyeDropper } = window as { EyeDropper?: new () => { open(): Promise<{ sRGBHex: string }> } };

/** Gives a color field the two ways to pick. A pick that is under way ends when the field goes. */
export function useEyedroppers(onStart: () => void, onPick: (color: Color) => void): ReactNode {
  const latest = useRef(onPick);
  const own = useRef<(color: Color) => void>(undefined);
  useEffect(() => void (latest.current = onPick));
  useEffect(
    () => () => void (useEyedropper.getState().take === own.current && useEyedropper.setState({}, true)),
    [],
  );

  function fromViews(): void {
    own.current = (color) => {
      useEyedropper.setState({}, true);
      latest.current(color);
    };
    onStart();
    useEyedropper.setState({ take: own.current });
  }

  async function fromScreen(): Promise<void> {
    // It rejects when the artist cancels.
    const picked = await (EyeDropper && new EyeDropper().open().catch(() => undefined));
    if (picked) latest.current(colorFromHex(picked.sRGBHex));
  }

  return (
    <>
      <IconButton
        icon={Pipette}
        label="Pick from the mesh"
        help="Takes the unlit color of a point on the mesh."
        onClick={fromViews}
      />
      {EyeDropper && (
        <IconButton
          icon={Monitor}
          label="Pick from the screen"
          help="Takes the color of any pixel on the screen."
          onClick={() => void fromScreen()}
        />
      )}
    </>
  );
}

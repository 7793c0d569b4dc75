import { usePreferences, type Preferences } from '../store/preferences';

export type CameraMove = 'orbit' | 'pan' | 'zoom';

interface Press {
  button: 'left' | 'middle' | 'right';
  alt: boolean;
  ctrl: boolean;
  shift: boolean;
}

interface Scheme {
  moveOf(press: Press): CameraMove | undefined;
  described: Record<CameraMove, string>;
}

const BY_BUTTON = { left: 'orbit', middle: 'pan', right: 'zoom' } as const;

const SCHEMES: Record<Preferences['navigation'], Scheme> = {
  veneer: {
    moveOf: ({ button, alt, ctrl }) =>
      alt && button === 'right' ? 'zoom' : button === 'left' && !ctrl ? 'orbit' : 'pan',
    described: { orbit: 'Drag, Alt+drag', pan: 'Middle drag, right drag, Ctrl+drag', zoom: 'Alt+right drag' },
  },
  maya: {
    moveOf: ({ button, alt }) => (alt ? BY_BUTTON[button] : undefined),
    described: { orbit: 'Alt+drag', pan: 'Alt+middle drag', zoom: 'Alt+right drag' },
  },
  blender: {
    // Alt with the left button is Blender's stand-in for a middle button.
    moveOf({ button, alt, ctrl, shift }) {
      if (button !== 'middle' && !(button === 'left' && alt)) return undefined;
      return ctrl ? 'zoom' : shift ? 'pan' : 'orbit';
    },
    described: { orbit: 'Middle drag, Alt+drag', pan: 'Shift+middle drag', zoom: 'Ctrl+middle drag' },
  },
  painter: {
    moveOf: ({ button, alt, ctrl }) =>
      !alt ? undefined : ctrl && button === 'left' ? 'pan' : BY_BUTTON[button],
    described: { orbit: 'Alt+drag', pan: 'Alt+middle drag, Ctrl+Alt+drag', zoom: 'Alt+right drag' },
  },
};

export function currentScheme(): Scheme {
  return SCHEMES[usePreferences.getState().navigation];
}

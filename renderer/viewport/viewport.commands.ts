import { CHANNEL_INFO, CHANNELS } from '@shared/channels/channels';
import { channelsOf, listedChannels } from '@shared/layers/stack/listed-channels';
import type { Angles } from '@shared/shading/placement';
import type { Command } from '../commands/command';
import { useScrollMode } from '../controls/scroll-mode';
import { SCROLL_MODES, type ScrollMode } from '../controls/wheel-gesture';
import { choose } from '../store/choose-files';
import { currentProject, documentName, useDocument } from '../store/document';
import { showPanel, useLayout } from '../store/layout';
import { notify } from '../store/notices';
import { selectedMaterial } from '../store/selection';
import { frameMesh, moveCamera } from './camera-moves';
import { useRenderLoop } from './render-loop';
import { engine } from './staging';
import { SHOWN, useView, type ViewSettings } from './view-settings';

const SIDES: Record<string, Angles> = {
  Front: { azimuth: 0, elevation: 0 },
  Back: { azimuth: 180, elevation: 0 },
  Left: { azimuth: -90, elevation: 0 },
  Right: { azimuth: 90, elevation: 0 },
  Top: { azimuth: 0, elevation: 90 },
  Bottom: { azimuth: 0, elevation: -90 },
};

const isInView = (): boolean => ['3d', 'split'].includes(useLayout.getState().center);
const isOrthographic = (): boolean => currentProject().scene.camera.projection === 'orthographic';

function changeView(change: Partial<ViewSettings>): void {
  useView.setState(change);
  showPanel('center', '3d');
}

function toggle(
  key: 'wireframe' | 'normals' | 'tangents' | 'affine' | 'comparing',
  rest: Omit<Command, 'id' | 'run'>,
): Command {
  const checked = (): boolean => useView.getState()[key];
  return { id: `view.${key}`, checked, run: () => changeView({ [key]: !checked() }), ...rest };
}

/** The toolbar's list has the other channels, for a material that uses them. */
function isInMenu(shown: ViewSettings['shown']): boolean {
  return !CHANNELS.some((each) => each === shown && (CHANNEL_INFO[each].lobe || CHANNEL_INFO[each].isOwn));
}

function showNextChannel(): void {
  const cycle = ['lit', ...channelsOf(listedChannels(selectedMaterial(), 'standard'))] as const;
  changeView({
    shown: cycle[(cycle.findIndex((each) => each === useView.getState().shown) + 1) % cycle.length],
  });
}

async function saveScreenshot(scale: number): Promise<void> {
  const image = useRenderLoop.getState().loop?.capture(scale);
  const name = `${documentName(useDocument.getState())}.png`;
  const filters = [{ name: 'Pictures', extensions: ['png', 'jpg', 'webp'] }];
  const [path] = await choose({ mode: 'save-file', title: 'Save screenshot', name, filters });
  if (!path || !image) return;
  await engine.savePicture({ path, image }, { label: 'Saving the screenshot' });
  notify('info', `Saved ${path}, ${image.width} × ${image.height}.`);
}

export const commands: Command[] = [
  {
    id: 'view.frame',
    label: 'Frame the mesh',
    menu: 'View',
    order: 10,
    shortcut: 'F',
    enabled: isInView,
    run: frameMesh,
  },
  ...Object.entries(SIDES).map(([label, angles]): Command => ({
    id: `view.side.${label.toLowerCase()}`,
    label,
    menu: 'View/Camera',
    order: 11,
    run: () => moveCamera(angles),
  })),
  {
    id: 'view.orthographic',
    label: 'Orthographic',
    menu: 'View/Camera',
    order: 20,
    checked: isOrthographic,
    run: () => moveCamera({ projection: isOrthographic() ? 'perspective' : 'orthographic' }),
  },
  ...(Object.keys(SCROLL_MODES) as ScrollMode[]).map((mode): Command => ({
    id: `view.scrolling.${mode}`,
    label: SCROLL_MODES[mode],
    menu: 'View/Scrolling',
    order: 12,
    checked: () => useScrollMode.getState().mode === mode,
    run: () => useScrollMode.setState({ mode }),
  })),
  ...(Object.keys(SHOWN) as ViewSettings['shown'][]).filter(isInMenu).map((shown, index): Command => ({
    id: `view.show.${shown}`,
    label: SHOWN[shown],
    menu: 'View/Show',
    order:
      index === 0 ? 20 : shown.endsWith('-term') ? 30 : CHANNELS.some((each) => each === shown) ? 50 : 40,
    shortcut: shown === 'lit' ? 'M' : undefined,
    checked: () => useView.getState().shown === shown,
    run: () => changeView({ shown }),
  })),
  {
    id: 'view.next-channel',
    label: 'Next channel',
    menu: 'View/Show',
    order: 21,
    shortcut: 'C',
    run: showNextChannel,
  },
  toggle('comparing', { label: 'Compare normal spaces', menu: 'View', order: 22, shortcut: 'N' }),
  toggle('wireframe', { label: 'Wireframe', menu: 'View/Diagnostics', order: 23, shortcut: 'W' }),
  toggle('normals', { label: 'Normals', menu: 'View/Diagnostics', order: 24 }),
  toggle('tangents', { label: 'Tangents', menu: 'View/Diagnostics', order: 25 }),
  toggle('affine', { label: 'Affine beside perspective', menu: 'View/Diagnostics', order: 26 }),
  {
    id: 'file.screenshot',
    label: 'Save screenshot…',
    menu: 'File',
    order: 40,
    shortcut: 'Mod+Shift+P',
    enabled: isInView,
    run: () => saveScreenshot(1),
  },
  {
    id: 'file.large-screenshot',
    label: 'Save screenshot, three times as large…',
    menu: 'File',
    order: 41,
    enabled: isInView,
    run: () => saveScreenshot(3),
  },
];

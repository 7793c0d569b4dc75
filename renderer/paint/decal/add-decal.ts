import { stemOf } from '@shared/files/path-parts';
import { basename } from '@shared/files/paths';
import { decalOn, imageDecal, textDecal, type DecalAnchor } from '@shared/layers/edits/decal';
import type { Layer } from '@shared/layers/stack/layer';
import { pickAlong } from '@shared/paint/picking';
import { skipHidden } from '@shared/paint/visibility';
import { withTracer } from '@shared/rays/tracer';
import { placeCamera, rayThrough } from '@shared/shading/camera';
import { boundingSphereOf } from '@shared/shading/placement';
import { currentProject } from '../../store/document';
import { showPanel } from '../../store/layout';
import { usePreview } from '../../store/preview';
import { addLayer } from '../../store/selection';
import { visibilityOf } from '../../viewport/hidden-parts';
import { withTyping } from '../early-typing';
import { engine } from '../engine';
import { DEFAULT_COLORS, setTool } from '../paint-store';
import { obtainSurface } from '../surface';

const TEXT_PROPORTIONS = [1, 0.35];
const PROBES = 200;

/** The surface nearest to the middle of the 3D view, sought along a spiral. */
async function spotInView(): Promise<DecalAnchor> {
  const surface = await obtainSurface();
  const fallback: DecalAnchor = { position: [0, 0, 0], normal: [0, 0, 1] };
  if (!surface) return fallback;
  const shown = usePreview.getState().mesh ?? surface.mesh;
  const camera = placeCamera(currentProject().scene.camera, boundingSphereOf(shown), 1);
  return withTracer(surface.spatial, (tracer) => {
    for (let probe = 0; probe < PROBES; probe++) {
      const radius = Math.sqrt(probe / PROBES);
      const ray = rayThrough(camera, radius * Math.cos(probe), radius * Math.sin(probe));
      const point = pickAlong(tracer, surface, skipHidden(tracer, visibilityOf(surface.mesh), ray));
      if (point) return point;
    }
    return fallback;
  });
}

/** About a quarter of the view across. */
function sizeInView(proportions: number[]): [number, number] {
  const scale = Math.min(0.4 / currentProject().scene.camera.zoom, 0.5) / Math.max(...proportions);
  return [proportions[0] * scale, proportions[1] * scale];
}

function add(layer: Layer): void {
  setTool('none');
  addLayer('Add decal', layer);
  showPanel('center', '3d');
  showPanel('inspector', 'paint');
}

export async function addImageDecal(file: string, spot?: DecalAnchor): Promise<void> {
  const { width, height } = await engine.imageSize(file, { label: `Reading ${basename(file)}` });
  const projection = decalOn(spot ?? (await spotInView()), sizeInView([width, height]));
  add(imageDecal(stemOf(file), file, projection));
}

/** What is typed from now on goes into its text. */
export function addTextDecal(text: Parameters<typeof textDecal>[0] = {}): Promise<void> {
  return withTyping(async () =>
    add(textDecal(text, DEFAULT_COLORS.spare, decalOn(await spotInView(), sizeInView(TEXT_PROPORTIONS)))),
  );
}

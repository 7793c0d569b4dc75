// A handle for each light, while the Scene panel is open.
import { vec3 } from 'gl-matrix';
import { Flashlight, Lightbulb, Sun } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { hexFromColor } from '@shared/math/color';
import { clamp } from '@shared/math/scalar';
import type { Vector3 } from '@shared/mesh/mesh';
import type { Ray } from '@shared/rays/ray';
import type { Light } from '@shared/shading/light';
import { anglesOf, directionOf, pointIn } from '@shared/shading/placement';
import { useProject } from '../../store/document';
import { useLayout } from '../../store/layout';
import { rounded } from '../camera-moves';
import type { ViewGeometry } from '../view-geometry';
import { editLight, selectLight, useSelectedLight } from './light-edits';

export const LIGHT_ICONS = { directional: Sun, point: Lightbulb, spot: Flashlight };

/** In pixels: a light outside the view keeps its handle this far inside. */
const MARGIN = 16;

/** From the center toward where the ray meets the sphere, on its near or far side, or passes it most closely. */
function directionOnSphere(
  { origin, direction }: Ray,
  center: Vector3,
  radius: number,
  isNear: boolean,
): Vector3 {
  const closest = vec3.subtract([0, 0, 0], origin, center) as Vector3;
  vec3.scaleAndAdd(closest, closest, direction, -vec3.dot(closest, direction));
  const depth = Math.sqrt(Math.max(radius ** 2 - vec3.squaredLength(closest), 0));
  return vec3.scaleAndAdd(closest, closest, direction, isNear ? -depth : depth) as Vector3;
}

function Handle({
  light,
  view,
  selected,
}: {
  light: Light;
  view: ViewGeometry;
  selected: boolean;
}): ReactNode {
  const grab = useRef({ x: 0, y: 0, isNear: true });
  const isSun = light.kind === 'directional';
  const center = isSun ? view.sphere.center : pointIn(view.sphere, light.target);
  const radius = view.sphere.radius * (isSun ? 1 : light.distance);
  const position = vec3.scaleAndAdd([0, 0, 0], center, directionOf(light), radius) as Vector3;
  const [pixel, aim] = [view.pixelFromPoint(position), view.pixelFromPoint(center)];
  if (!pixel || !aim) return null;
  const isNear = vec3.dot(view.rayFromPixel(...pixel).direction, directionOf(light)) < 0;
  const [x, y] = [
    clamp(pixel[0], MARGIN, view.width - MARGIN),
    clamp(pixel[1], MARGIN, view.height - MARGIN),
  ];
  const brightest = Math.max(...light.color, 1e-6);
  const color = hexFromColor(light.color.map((value) => value / brightest) as Vector3);
  const Icon = LIGHT_ICONS[light.kind];
  return (
    <>
      <svg className="light-ray" aria-hidden>
        <line x1={x} y1={y} x2={x + 0.3 * (aim[0] - x)} y2={y + 0.3 * (aim[1] - y)} stroke={color} />
      </svg>
      <button
        type="button"
        className={isNear ? 'light-handle' : 'light-handle behind'}
        style={{ left: x, top: y, color }}
        aria-label={`Move ${light.name}`}
        aria-pressed={selected}
        title={`${light.name}: drag to move it. Shift+drag in the view takes it all the way around.`}
        onClick={() => selectLight(light.id)}
        onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
          selectLight(light.id);
          currentTarget.setPointerCapture(pointerId);
          grab.current = { x: clientX - pixel[0], y: clientY - pixel[1], isNear };
        }}
        onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
          if (!currentTarget.hasPointerCapture(pointerId)) return;
          const ray = view.rayFromPixel(
            Math.min(clientX - grab.current.x, view.width - 1),
            clientY - grab.current.y,
          );
          const { azimuth, elevation } = anglesOf(
            directionOnSphere(ray, center, radius, grab.current.isNear),
          );
          editLight('Move light', light.id, { azimuth: rounded(azimuth), elevation: rounded(elevation) });
        }}
      >
        <Icon />
      </button>
    </>
  );
}

export function Overlay({ view }: { view: ViewGeometry }): ReactNode {
  const isShown = useLayout(({ inspector }) => inspector === 'scene');
  const lights = useProject(({ scene }) => scene.lights);
  const selected = useSelectedLight();
  if (!isShown) return null;
  return lights
    .filter(({ enabled }) => enabled)
    .map((light) => <Handle key={light.id} {...{ light, view }} selected={light === selected} />);
}

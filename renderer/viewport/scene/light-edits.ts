import { create } from 'zustand';
import { freshId } from '@shared/parameters/id';
import { LIGHT_KINDS, lightSchema, type Light } from '@shared/shading/light';
import type { Scene } from '@shared/shading/scene';
import { currentProject, edit, useProject } from '../../store/document';
import { rotatedByDrag, wrapDegrees } from '../camera-moves';

const useChosenLight = create<{ id?: string }>(() => ({}));

export function selectLight(id: string): void {
  useChosenLight.setState({ id });
}

function chosenIn({ lights }: Scene, id: string | undefined): Light | undefined {
  return lights.find((light) => light.id === id) ?? lights.find(({ enabled }) => enabled) ?? lights.at(0);
}

export function useSelectedLight(): Light | undefined {
  const id = useChosenLight((chosen) => chosen.id);
  return useProject(({ scene }) => chosenIn(scene, id));
}

export function editLight(label: string, id: string, change: Partial<Light>): void {
  edit(label, ({ scene }) => void Object.assign(scene.lights.find((light) => light.id === id) ?? {}, change));
}

/** The new light shines from over the camera's shoulder, where it is sure to show. */
export function addLight(kind: Light['kind']): void {
  const { lights, camera } = currentProject().scene;
  const id = freshId(
    'light',
    lights.map((light) => light.id),
  );
  const placed = { azimuth: Math.round(wrapDegrees(camera.azimuth + 45)), elevation: 25, distance: 1.4 };
  const light = lightSchema.parse({
    id,
    kind,
    name: LIGHT_KINDS[kind],
    intensity: kind === 'directional' ? 0.5 : 0.25,
    ...placed,
  });
  edit('Add light', ({ scene }) => void scene.lights.push(light));
  selectLight(id);
}

export function removeLight(id: string): void {
  edit('Delete light', ({ scene }) => void (scene.lights = scene.lights.filter((light) => light.id !== id)));
}

/** Moves the selected light as the pointer moves, in pixels. */
export function dragLight(right: number, down: number): void {
  const light = chosenIn(currentProject().scene, useChosenLight.getState().id);
  if (light) editLight('Move light', light.id, rotatedByDrag(light, right, -down));
}

export function dragEnvironment(right: number): void {
  edit('Turn environment', ({ scene: { environment } }) => {
    environment.rotation = rotatedByDrag({ azimuth: environment.rotation, elevation: 0 }, right, 0).azimuth;
  });
}

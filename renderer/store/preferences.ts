// The settings of the Preferences dialog that the page itself acts on.
import * as z from 'zod';
import { create } from 'zustand';
import { choice } from '@shared/parameters/parameters';
import { preference, setPreference } from '../host/preferences';
import { setInterfaceScale } from '../styles/interface-scale';

export const SCALES = [0.9, 1, 1.1, 1.25, 1.5, 1.75, 2];

export const navigationSchema = z.object({
  navigation: choice({
    label: 'Navigation',
    help: 'Which buttons orbit, pan and zoom the 3D view.',
    options: { veneer: 'Veneer', maya: 'Maya', blender: 'Blender', painter: 'Substance Painter' },
    default: 'veneer',
  }),
});

export interface Preferences extends z.output<typeof navigationSchema> {
  scale: number;
}

export const usePreferences = create<Preferences>(() => ({
  scale: SCALES.find((scale) => scale === preference('scale', 1)) ?? 1,
  navigation: navigationSchema.shape.navigation.catch('veneer').parse(preference('navigation', 'veneer')),
}));

setInterfaceScale(usePreferences.getState().scale);

usePreferences.subscribe((next, previous) => {
  setInterfaceScale(next.scale);
  for (const key of ['scale', 'navigation'] as const)
    if (next[key] !== previous[key]) setPreference(key, next[key]);
});

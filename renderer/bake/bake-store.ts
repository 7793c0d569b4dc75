import { create } from 'zustand';
import type { BakeResult } from '@shared/bake/settings/settings';
import type { RayCheck } from '@shared/bake-workflow/check-rays';
import type { StaleReason } from '@shared/bake-workflow/stale-problems';
import { operationsOf } from '../engine/engine';
import type * as operations from '../engine/operations/bake';
import { useDocument } from '../store/document';

export const engine = operationsOf<typeof operations>('bake');

export interface BakeState {
  running?: { fraction: number; step?: string; cancel(): void };
  /** These three follow the project while the panel is open. */
  check?: RayCheck;
  /** Why the meshes cannot be checked. */
  failure?: string;
  stale?: Map<BakeResult, StaleReason | undefined>;
  /** What the 3D view shows while the panel is open. */
  shown: Record<'cage' | 'high' | 'marks', boolean>;
}

const initial = (): BakeState => ({ shown: { cage: true, high: true, marks: true } });

export const useBake = create<BakeState>(initial);

useDocument.subscribe(({ id }, previous) => {
  if (id === previous.id) return;
  useBake.getState().running?.cancel();
  useBake.setState(initial(), true);
});

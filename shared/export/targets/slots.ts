// The inputs of each target's material, and where in a texture it reads them. Writers and the report share this table.
import { componentsOfSignal, type Signal, type SignalComponent } from '../../project/settings/export-signals';
import type { Target } from '../../project/settings/export-targets';
import { isConstantLobe } from '../conversions/convert-lobes';
import type { ExportMaterial } from '../inputs/export-material';
import type { PlannedMap } from '../maps/plan-maps';

interface Slot {
  /** The first component. Without it, the material file can point at any. */
  at?: number;
  /** It reads 1 minus the signal. */
  invert?: boolean;
  /** How many of the signal's components it reads, if not all. */
  parts?: number;
  /** The same texture must hold this signal too. */
  beside?: Signal;
  /** It takes one number, and no texture. */
  isNumber?: boolean;
}

type Slots = Partial<Record<Signal, Slot>>;

const ANYWHERE: Slot = {};
const FIRST: Slot = { at: 0 };
const NUMBER: Slot = { isNumber: true };

const COMMON: Slots = { diffuse: FIRST, alpha: { at: 3, beside: 'diffuse' }, normal: FIRST, glow: FIRST };

const UNITY_MASK: Slots = {
  metallic: { at: 0, beside: 'roughness' },
  roughness: { at: 3, invert: true, beside: 'metallic' },
};

const SLOTS: Record<Target, Slots> = {
  none: {},
  gltf: {
    ...COMMON,
    occlusion: FIRST,
    roughness: { at: 1 },
    metallic: { at: 2 },
    gloss: FIRST,
    coat: FIRST,
    coatRoughness: { at: 1 },
    coatNormal: FIRST,
    sheen: FIRST,
    sheenRoughness: { at: 3 },
    transmission: FIRST,
    anisotropy: { at: 2, beside: 'anisotropyDirection' },
    anisotropyDirection: { at: 0, parts: 2, beside: 'anisotropy' },
    anisotropyAngle: NUMBER,
  },
  godot: {
    ...COMMON,
    occlusion: ANYWHERE,
    roughness: ANYWHERE,
    metallic: ANYWHERE,
    relief: FIRST,
    coat: { at: 0, beside: 'coatRoughness' },
    coatRoughness: { at: 1, beside: 'coat' },
    anisotropy: { at: 3, beside: 'anisotropyDirection' },
    anisotropyDirection: { at: 0, parts: 2, beside: 'anisotropy' },
  },
  obj: {
    ...COMMON,
    alpha: ANYWHERE,
    opacity: FIRST,
    bumpedNormal: FIRST,
    gloss: FIRST,
    occlusion: ANYWHERE,
    roughness: ANYWHERE,
    metallic: ANYWHERE,
    sheen: FIRST,
    coat: NUMBER,
    coatRoughness: NUMBER,
    transmission: NUMBER,
    anisotropy: NUMBER,
    anisotropyAngle: NUMBER,
  },
  'unity-urp': {
    ...COMMON,
    ...UNITY_MASK,
    occlusion: { at: 1 },
    relief: { at: 1 },
    coat: { at: 0, beside: 'coatRoughness' },
    coatRoughness: { at: 1, invert: true, beside: 'coat' },
  },
  'unity-hdrp': {
    ...COMMON,
    ...UNITY_MASK,
    occlusion: { at: 1, beside: 'roughness' },
    coat: FIRST,
    anisotropy: FIRST,
    anisotropyDirection: FIRST,
  },
  materialx: {
    ...COMMON,
    alpha: ANYWHERE,
    gloss: FIRST,
    occlusion: ANYWHERE,
    roughness: ANYWHERE,
    metallic: ANYWHERE,
    relief: ANYWHERE,
    coat: ANYWHERE,
    coatRoughness: ANYWHERE,
    coatNormal: FIRST,
    sheen: FIRST,
    sheenRoughness: ANYWHERE,
    transmission: ANYWHERE,
    anisotropy: ANYWHERE,
    anisotropyAngle: ANYWHERE,
  },
  unreal: {
    ...COMMON,
    alpha: ANYWHERE,
    occlusion: ANYWHERE,
    roughness: ANYWHERE,
    metallic: ANYWHERE,
    coat: ANYWHERE,
    coatRoughness: ANYWHERE,
    sheen: FIRST,
    transmission: ANYWHERE,
    anisotropy: ANYWHERE,
    anisotropyDirection: FIRST,
  },
};

/** Where a slot finds its signal among the components, or -1. A gray file has its value in red, green and blue. */
function startOf(components: SignalComponent[], signal: Signal, slot: Slot = ANYWHERE): number {
  const { at, invert = false, parts = componentsOfSignal(signal).length } = slot;
  const isGray = components.length === 1 && at !== undefined && at < 3;
  const start = isGray ? 0 : (at ?? components.findIndex((each) => each.signal === signal));
  const run = components
    .slice(start, start + parts)
    .filter((each, part) => each.signal === signal && each.part === part && each.invert === invert);
  return run.length === parts ? start : -1;
}

export interface MaterialWithMaps<Map> {
  material: ExportMaterial;
  maps: Map[];
}

/** The map that the target's material reads a signal from, and the component. Undefined where it takes a number. */
export function slotMap<Map extends PlannedMap>(
  target: Target,
  { material, maps }: MaterialWithMaps<Map>,
  signal: Signal,
): (Map & { at: number }) | undefined {
  const slot = SLOTS[target][signal];
  // Roughness that is not in use still stands for the exponent, and the diffuse color for kd.
  const isWanted = material.signals[signal].inUse || signal === 'roughness' || signal === 'diffuse';
  if (!slot || slot.isNumber || !isWanted || isConstantLobe(material, signal)) return undefined;
  if (signal === 'normal' && material.frame === 'object') return undefined;
  for (const map of maps) {
    const at = startOf(map.components, signal, slot);
    const { beside } = slot;
    if (at >= 0 && (!beside || startOf(map.components, beside, SLOTS[target][beside]) >= 0))
      return { ...map, at };
  }
  return undefined;
}

/** Whether the target's material has an input for the signal. */
export const hasSlot = (target: Target, signal: Signal): boolean => signal in SLOTS[target];

/** Whether that input takes one number, and no texture. */
export const takesNumber = (target: Target, signal: Signal): boolean => !!SLOTS[target][signal]?.isNumber;

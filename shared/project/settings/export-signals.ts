// What a preset can put into a file: the material's channels, and a few things that follow from them.
import { CHANNEL_INFO, type Channel, type ChannelInfo } from '../../channels/channels';

type SignalInfo = Pick<ChannelInfo, 'label' | 'kind'> & { from?: Channel };

const DERIVED = {
  /** How much of the diffuse channel the layers cover. */
  coverage: { label: 'Coverage', kind: 'scalar', from: 'diffuse' },
  /** Bump, but only where it shifts the texture or moves the surface. */
  relief: { label: 'Relief', kind: 'scalar', from: 'bump' },
  lit: { label: 'Lit color', kind: 'color' },
  /** Alpha as it shows: 0 or 1 in a cut-out. */
  opacity: { label: 'Opacity', kind: 'scalar', from: 'alpha' },
  /** The normal with the bump in it, even where the preset keeps the two apart. */
  bumpedNormal: { label: 'Bumped normal', kind: 'vector', from: 'normal' },
  /** The anisotropy angle as a unit vector in tangent space. */
  anisotropyDirection: { label: 'Anisotropy direction', kind: 'vector', from: 'anisotropyAngle' },
} as const satisfies Record<string, SignalInfo>;

export type Signal = Channel | keyof typeof DERIVED;

export const SIGNAL_INFO: Readonly<Record<Signal, SignalInfo>> = { ...CHANNEL_INFO, ...DERIVED };

export const SIGNALS = Object.keys(SIGNAL_INFO) as readonly Signal[];

/** The channel that a signal is read from. Lit color has none. */
export function channelOfSignal(signal: Signal): Channel | undefined {
  return signal in DERIVED ? SIGNAL_INFO[signal].from : (signal as Channel);
}

const SUFFIXES = { color: ['.r', '.g', '.b'], vector: ['.x', '.y', '.z'], scalar: [''] };

/** One component of a file. Without a signal it is 0, or 1 if inverted. */
export interface SignalComponent {
  signal?: Signal;
  /** Which of the signal's own components. */
  part: number;
  invert: boolean;
}

export function componentsOfSignal(signal: Signal): SignalComponent[] {
  return SUFFIXES[SIGNAL_INFO[signal].kind].map((_, part) => ({ signal, part, invert: false }));
}

/** Reads `roughness`, `1-roughness`, `diffuse.r`, `0` or `1`. A whole color or normal gives three components, and invalid text none. */
export function parseComponents(text: string): SignalComponent[] {
  if (text === '0' || text === '1') return [{ part: 0, invert: text === '1' }];
  const [, inversion, name, suffix] = /^(1-)?([a-z][a-zA-Z0-9]*)(\.[a-z])?$/.exec(text) ?? [];
  const signal = SIGNALS.find((each) => each === name);
  if (!signal) return [];
  return componentsOfSignal(signal)
    .filter(({ part }) => !suffix || SUFFIXES[SIGNAL_INFO[signal].kind][part] === suffix)
    .map((component) => ({ ...component, invert: inversion !== undefined }));
}

export function formatComponent({ signal, part, invert }: SignalComponent): string {
  if (!signal) return invert ? '1' : '0';
  return `${invert ? '1-' : ''}${signal}${SUFFIXES[SIGNAL_INFO[signal].kind][part]}`;
}

/** The inverse of `parseComponents` on each, with a whole color or normal written by its name. */
export function formatComponents(components: readonly SignalComponent[]): string[] {
  const texts = components.map(formatComponent);
  const { signal } = components[0];
  const whole = signal && componentsOfSignal(signal).map(formatComponent);
  return whole?.every((text, at) => text === texts[at]) ? [`${signal}`, ...texts.slice(whole.length)] : texts;
}

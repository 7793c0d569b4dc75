// The setting that a search is after. Its sections open, and its field comes into view, whichever form shows it.
import { create } from 'zustand';
import type { Control } from '@shared/parameters/parameters';

export interface SoughtSetting {
  control: Control;
  /** The titles of the sections around it. */
  sections: string[];
  /** One of a choice's options, which the field then takes. */
  value?: string;
}

/** Long enough for a panel to mount. */
const SEEKING_MS = 400;

export const useSought = create<{ sought?: SoughtSetting; isFound?: boolean }>(() => ({}));

/** A field is known by its words. */
export function isSameSetting(
  sought: SoughtSetting | undefined,
  { label, help }: Pick<Control, 'label' | 'help'>,
): boolean {
  return sought?.control.label === label && sought.control.help === help;
}

/** Resolves to whether a field showed it. */
export async function seek(sought: SoughtSetting): Promise<boolean> {
  useSought.setState({ sought }, true);
  await new Promise((resolve) => setTimeout(resolve, SEEKING_MS));
  await new Promise(requestAnimationFrame);
  const { isFound = false, sought: latest } = useSought.getState();
  // Another search has taken over.
  if (latest?.control !== sought.control) return true;
  useSought.setState({}, true);
  return isFound;
}

/** True for the first field that asks, so that the value is set once. */
export function takeSoughtValue(): boolean {
  const { sought } = useSought.getState();
  if (sought?.value === undefined) return false;
  useSought.setState({ sought: { ...sought, value: undefined } });
  return true;
}

export function showFound(field: HTMLElement | null): void {
  if (!field) return;
  useSought.setState({ isFound: true });
  field.scrollIntoView({ block: 'center' });
  field.dataset.found = '';
  field.addEventListener('animationend', () => delete field.dataset.found, { once: true });
  // After the search's dialog has given the focus back.
  setTimeout(() => field.querySelector<HTMLElement>('input, select, button')?.focus());
}

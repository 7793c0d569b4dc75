import { service, startup } from './host';

const WRITE_DELAY_MS = 300;

const values = new Map(Object.entries(startup.preferences));
const timers = new Map<string, number>();

/** A setting of this user's that belongs to no project, such as a panel's size. */
export function preference<T>(key: string, fallback: T): T {
  const value = values.get(key);
  return typeof value === typeof fallback && value !== null ? (value as T) : fallback;
}

export function setPreference(key: string, value: unknown): void {
  values.set(key, value);
  clearTimeout(timers.get(key));
  // A lost preference is not worth a message.
  const write = (): void => void service.call('prefer', { key, value }).catch(() => undefined);
  timers.set(key, window.setTimeout(write, WRITE_DELAY_MS));
}

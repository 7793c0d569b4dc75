// How much of this machine the editor uses.
import { create } from 'zustand';
import { CACHE_LIMIT } from '@shared/jobs/disk-cache';
import { service } from '../host/host';
import { preference, setPreference } from '../host/preferences';

interface MachineSettings {
  /** 0 turns the disk cache off. The command line obeys it too. */
  cacheGigabytes: number;
  /** 0 stands for all cores. */
  threads: number;
}

export const useMachineSettings = create<MachineSettings>(() => ({
  cacheGigabytes: preference<number>(CACHE_LIMIT.key, CACHE_LIMIT.default),
  threads: preference('threads', 0),
}));

export function setCacheLimit(cacheGigabytes: number): void {
  useMachineSettings.setState({ cacheGigabytes });
  setPreference(CACHE_LIMIT.key, cacheGigabytes);
}

export function setThreads(threads: number): void {
  useMachineSettings.setState({ threads });
  setPreference('threads', threads);
}

/** There is no folder where `VENEER_CACHE=off` has turned the cache off. */
export function cacheUsage(): Promise<{ bytes: number; folder?: string }> {
  return service.call('cacheUsage', {});
}

export async function clearCache(): Promise<void> {
  await service.call('clearCache', {});
}

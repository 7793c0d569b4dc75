/** Bytes that outlast the process. Neither call fails: what cannot be kept or read is computed again. */
export interface DiskCache {
  /** Names the JavaScript engine and the processor, on which the last bit of a result may depend. */
  runtime: string;
  /** False while the artist has turned it off. */
  isOn(): Promise<boolean>;
  /** Exactly what was written under the name, or else undefined. */
  read(name: string): Promise<Uint8Array | undefined>;
  /** A name has at most 80 lowercase letters, digits and dashes. */
  write(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void>;
}

/** The preference that bounds the cache, in the editor and on the command line. At 0 it is off. */
export const CACHE_LIMIT = { key: 'cacheGigabytes', default: 2 } as const;

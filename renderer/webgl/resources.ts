interface Resource {
  destroy(): void;
}

/**
 * A cache of GPU resources by name. A resource is recreated when one of its `sources` changes identity.
 * @example const buffer = resources.obtain('uvs', [mesh.uvs], () => device.buffer(mesh.uvs));
 */
export class Resources {
  private readonly entries = new Map<
    unknown,
    { sources: readonly unknown[]; resource: Resource; used: boolean }
  >();

  obtain<T extends Resource>(name: unknown, sources: readonly unknown[], create: () => T): T {
    let entry = this.entries.get(name);
    if (!entry || !areSame(entry.sources, sources)) {
      entry?.resource.destroy();
      this.entries.delete(name);
      entry = { sources, resource: create(), used: true };
      this.entries.set(name, entry);
    }
    entry.used = true;
    return entry.resource as T;
  }

  /** Destroys what was not asked for since the last sweep. */
  sweep(): void {
    for (const [name, entry] of this.entries) {
      if (!entry.used) {
        entry.resource.destroy();
        this.entries.delete(name);
      }
      entry.used = false;
    }
  }
}

function areSame(first: readonly unknown[], second: readonly unknown[]): boolean {
  return first.length === second.length && first.every((value, index) => value === second[index]);
}

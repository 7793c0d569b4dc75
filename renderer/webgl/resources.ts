interface Resource {
  destroy(): void;
}

/** Things on the GPU by name. Each is made anew when what it was made from changes, and goes once it is not used. */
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

/** A deep copy of plain data. It may be a draft, which structuredClone refuses. */
export function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}

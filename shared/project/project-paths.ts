/** A path under the key `file` is an input. One under `folder` is where output goes, and is never read. */
type PathKey = 'file' | 'folder';

/** A copy of part of a project, with each path replaced. Parts without a path keep their identity. */
export function mapPaths<T>(value: T, replace: (path: string, key: PathKey) => string): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) && typeof value[0] === 'number') return value;
  const entries = Object.entries(value);
  const mapped = entries.map(([key, member]): [string, unknown] => [
    key,
    (key === 'file' || key === 'folder') && typeof member === 'string'
      ? replace(member, key)
      : mapPaths(member, replace),
  ]);
  if (mapped.every(([, member], index) => member === entries[index][1])) return value;
  return (Array.isArray(value) ? mapped.map(([, member]) => member) : Object.fromEntries(mapped)) as T;
}

/** Each distinct input file in part of a project. */
export function pathsOf(value: unknown): string[] {
  const paths = new Set<string>();
  mapPaths(value, (path, key) => {
    if (key === 'file') paths.add(path);
    return path;
  });
  return [...paths];
}

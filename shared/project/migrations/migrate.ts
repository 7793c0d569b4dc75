import { VeneerError } from '../../problems/problem';
import { FORMAT_VERSION } from '../project';
import { isJsonObject, objectsIn, type JsonObject, type Migration } from './migration';

/** For each version, the migrations that lead to it from the one before. */
type Chain = ReadonlyMap<number, readonly Migration[]>;

/** Those to version N are the files of `to-format-N/`, in the order of their names. */
const CHAIN = new Map<number, Migration[]>();
const found = import.meta.glob<Migration>('./to-format-*/*.ts', { eager: true, import: 'migration' });
for (const path of Object.keys(found).sort()) {
  const version = Number(/to-format-(\d+)/.exec(path)?.[1]);
  CHAIN.set(version, [...(CHAIN.get(version) ?? []), found[path]]);
}

/** The format that a parsed document declares, if it declares a valid one. */
export function versionOf(document: unknown): number | undefined {
  const version = isJsonObject(document) ? document.version : undefined;
  return typeof version === 'number' && Number.isInteger(version) && version >= 1 ? version : undefined;
}

/** Brings a parsed project, autosave or library item to the latest format, in place and one version at a time. */
export function migrate(
  document: unknown,
  kind: 'project' | 'library-item',
  { chain = CHAIN, latest = FORMAT_VERSION }: { chain?: Chain; latest?: number } = {},
): void {
  const saved = versionOf(document);
  if (saved === undefined || !isJsonObject(document)) return;
  if (saved > latest) {
    throw new VeneerError(
      'newer-version',
      `a newer Veneer saved it in format ${saved}, and this one reads up to ${latest}; update Veneer`,
    );
  }
  for (let version = saved + 1; version <= latest; version++) {
    for (const migration of chain.get(version) ?? []) {
      if (kind === 'project') migration.project?.(document);
      for (const material of kind === 'project' ? objectsIn(document.materials) : [document]) {
        migration.material?.(material);
        migrateLayers(material, migration);
      }
    }
    document.version = version;
  }
}

function migrateLayers(parent: JsonObject, migration: Migration): void {
  for (const layer of objectsIn(parent.layers)) {
    migration.layer?.(layer);
    const maskLayers = isJsonObject(layer.mask) ? objectsIn(layer.mask.layers) : [];
    for (const { source } of [...objectsIn(layer.channels), ...maskLayers]) {
      if (isJsonObject(source)) migration.source?.(source);
    }
    migrateLayers(layer, migration);
  }
}

// FBX is a tree of named records, each with a list of values, in a binary and a text form.

export type FbxArray = Float64Array | Float32Array | Int32Array;

/** A packed array is unpacked only if it is asked for, since most of a file may be animation. */
export type FbxValue = number | bigint | string | Uint8Array | (() => FbxArray);

export interface FbxNode {
  name: string;
  values: FbxValue[];
  children: FbxNode[];
}

/** Real files nest less than ten deep. */
export const MAX_DEPTH = 64;

export function child(node: FbxNode | undefined, name: string): FbxNode | undefined {
  return node?.children.find((each) => each.name === name);
}

export function textOf(node: FbxNode | undefined, name: string): string {
  const value = child(node, name)?.values[0];
  return typeof value === 'string' ? value : '';
}

/** Version 7 has one array where version 6 has many values. */
export function numbersOf(node: FbxNode | undefined, name: string): FbxArray | undefined {
  const found = child(node, name);
  const values = (child(found, 'a') ?? found)?.values;
  return values && (typeof values[0] === 'function' ? values[0]() : Float64Array.from(values, Number));
}

export type FbxProperties = Map<string, FbxValue[]>;

/** The values of each entry in a node's table of properties, over those of its template. */
export function propertiesOf(node: FbxNode | undefined, template?: FbxProperties): FbxProperties {
  const table = child(node, 'Properties70') ?? child(node, 'Properties60');
  const start = table?.name === 'Properties70' ? 4 : 3;
  const own = (table?.children ?? []).map(({ values }) => [String(values[0]), values.slice(start)] as const);
  return new Map([...(template ?? []), ...own]);
}

export function scalarOf(properties: FbxProperties, name: string): number | undefined {
  const value = Number(properties.get(name)?.[0]);
  return Number.isFinite(value) ? value : undefined;
}

export function vectorOf(properties: FbxProperties, name: string): [number, number, number] | undefined {
  const [x, y, z] = (properties.get(name) ?? []).map(Number);
  return [x, y, z].every(Number.isFinite) ? [x, y, z] : undefined;
}

import { damaged } from '../damaged';
import { child, propertiesOf, type FbxNode, type FbxProperties } from './node';

export interface FbxObject {
  node: FbxNode;
  name: string;
  properties: FbxProperties;
  /** What is connected to it, in the file's order: to the object itself, or to one of its properties. */
  sources: { object: FbxObject; property: string }[];
  /** The parent of a model in the scene hierarchy. */
  parent?: FbxObject;
}

const KEPT_KINDS = new Set(['Model', 'Geometry', 'Material', 'Texture', 'LayeredTexture', 'Video']);

/** The file's objects, connected. Version 7 identifies them by number, and version 6 by name. */
export function readObjects(root: FbxNode): FbxObject[] {
  const records = child(root, 'Objects')?.children;
  if (!records) throw damaged('it has no objects, so it is no FBX of version 6 or 7');
  const templates = new Map(
    child(root, 'Definitions')?.children.map((type) => [
      type.values[0],
      propertiesOf(child(type, 'PropertyTemplate')),
    ]),
  );
  const objects = new Map<string, FbxObject>();
  for (const node of records.filter(({ name }) => KEPT_KINDS.has(name))) {
    const label = node.values.find((value) => typeof value === 'string') ?? '';
    const properties = propertiesOf(node, templates.get(node.name));
    objects.set(String(node.values[0]), { node, name: label.replace(/^\w*::/, ''), properties, sources: [] });
  }
  for (const { values } of child(root, 'Connections')?.children ?? []) {
    const [object, target] = [objects.get(String(values[1])), objects.get(String(values[2]))];
    if (!object || !target) continue;
    target.sources.push({ object, property: String(values[3] ?? '') });
    if (object.node.name === 'Model' && target.node.name === 'Model') object.parent = target;
  }
  return [...objects.values()];
}

export function sourcesOf({ sources }: FbxObject, kind: string): FbxObject[] {
  return sources.map(({ object }) => object).filter(({ node }) => node.name === kind);
}

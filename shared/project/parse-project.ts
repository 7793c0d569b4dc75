import { parseJson, validate, type JsonDocument } from '../files/parse-json';
import { fillLinkStubs } from '../layers/edits/links';
import type { Layer } from '../layers/stack/layer';
import { migrate } from './migrations/migrate';
import { projectSchema, type Project } from './project';

/** Reads the text of a project of any released format. Its paths stay as they are written. */
export function parseProject(bytes: Uint8Array): Project {
  const json = parseJson(bytes);
  migrate(json.value, 'project');
  const project = validate(json, projectSchema);
  fillLinkStubs(project.materials);
  checkIds(json, project.materials, ['materials'], new Set());
  project.materials.forEach((material, index) => {
    checkIds(json, material.layers, ['materials', index, 'layers'], new Set());
  });
  return project;
}

function checkIds(
  json: JsonDocument,
  items: readonly ({ id: string } | Layer)[],
  path: PropertyKey[],
  seen: Set<string>,
): void {
  items.forEach((item, index) => {
    if (seen.has(item.id)) throw json.errorAt([...path, index, 'id'], `the id "${item.id}" is used twice`);
    seen.add(item.id);
    if ('kind' in item && item.kind === 'group')
      checkIds(json, item.layers, [...path, index, 'layers'], seen);
  });
}

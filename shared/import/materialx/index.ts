// MaterialX in an import. It is loaded only where a document is found.
import { withoutTile } from '../../files/tile-names';
import type { Context } from '../../jobs/context';
import type { Material } from '../../layers/stack/material';
import type { Mesh } from '../../mesh/mesh';
import type { Project } from '../../project/project';
import { pathsOf } from '../../project/project-paths';
import type { GatheredFile } from '../gather-files';
import { readMapNames } from '../map-name';
import { loadMaterialX } from './load-materials';
import { applyAuthored, asMaterials, matchAuthored, type Placements } from './place-materials';

export { withoutSuperseded } from './place-materials';

export interface ImportedMaterialX {
  /** Those of the project that got layers. */
  materials: Material[];
  /** The images that are named with a tile's token. */
  tileFiles: string[];
}

async function applied(
  context: Context,
  project: Project,
  placements: Placements,
): Promise<ImportedMaterialX> {
  await applyAuthored(context, project, placements);
  return {
    materials: [...placements.keys()],
    tileFiles: [...placements.values()].flatMap(({ tileFiles }) => tileFiles),
  };
}

/** A download is named after its images with or without a document, so that its exported files are too. */
function nameAfterSet(material: Material): void {
  const sets = new Set(readMapNames(pathsOf(material).map(withoutTile)).map(({ set }) => set));
  if (sets.size === 1) material.name = [...sets][0] || material.name;
}

/**
 * Gives a new project the documents' materials in place of its own. A mesh's textures give way only to a document that
 * the artist named.
 */
export async function openMaterialX(
  context: Context,
  project: Project,
  documents: readonly GatheredFile[],
  mesh: Mesh | undefined,
): Promise<ImportedMaterialX> {
  const bare = project.materials.filter((material) => pathsOf(material).length === 0);
  const wanted = documents.filter(({ chosen }) => chosen || bare.length > 0);
  const authored = await loadMaterialX(context, wanted);
  if (authored.length === 1 && !wanted.some(({ chosen }) => chosen) && !mesh)
    nameAfterSet(authored[0].material);
  if (!mesh && authored.length > 0) return applied(context, project, asMaterials(project, authored));
  const materials = wanted.some(({ chosen }) => chosen) ? project.materials : bare;
  const placements = matchAuthored(context, authored, {
    materials,
    mesh,
    fallback: bare.length > 0 ? bare : materials,
  });
  for (const material of placements.keys()) material.layers = [];
  return applied(context, project, placements);
}

/** Puts the documents' materials on top of those that they are named for, or a lone one on `chosen`. */
export async function addMaterialX(
  context: Context,
  project: Project,
  documents: readonly GatheredFile[],
  { mesh, chosen }: { mesh?: Mesh; chosen: Material },
): Promise<ImportedMaterialX> {
  const authored = await loadMaterialX(context, documents);
  const materials = authored.length === 1 ? [] : project.materials;
  const placements = matchAuthored(context, authored, { materials, mesh, fallback: [chosen] });
  return applied(context, project, placements);
}

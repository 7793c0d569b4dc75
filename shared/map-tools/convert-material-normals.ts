import type { TileFile } from '../files/tile-names';
import { encodeImage } from '../formats/images/save-image';
import { loadMesh } from '../formats/meshes/load-mesh';
import { addFillLayer, imageFeed } from '../import/assignments';
import { step, type Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import { evaluateMaterial, sizeFor } from '../layers/evaluate-material';
import { planFilters } from '../layers/filters';
import type { ImageFiles } from '../layers/stack/image-source';
import type { FillLayer } from '../layers/stack/layer';
import { feedsOf, walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import { slotsOfMaterial } from '../layers/stack/material-slots';
import { readsChannel } from '../layers/stack/node-graph/upstream';
import { projectionSchema } from '../layers/stack/projection';
import { convertNormals } from '../normal-math/convert-normals';
import type { NormalFrame } from '../normal-math/frame';
import { storedFromNormals } from '../normal-math/stored';
import { VeneerError, type Problem } from '../problems/problem';
import { materialById } from '../project/find-materials';
import { materialOnMesh } from '../project/material-on-mesh';
import type { Project } from '../project/project';
import { loadSplitProject, materialsFor } from '../project/split-tiles';

export interface MaterialConversion {
  from: NormalFrame;
  to: NormalFrame;
}

/** Flattens a material's normal channel, converts it for the project's mesh, and keeps it as a 16-bit asset for each tile. */
export async function convertMaterialNormals(
  context: Context,
  project: Project,
  materialId: string,
  conversion: MaterialConversion,
): Promise<ImageFiles & { problem?: Problem }> {
  const { udim, secondUvChannels } = materialById(project, materialId);
  if (!udim || secondUvChannels.includes('normal'))
    return convertTexture(context, project, materialId, conversion);
  const split = await loadSplitProject(context, project);
  const materials = materialsFor(split, materialId);
  const tiles: TileFile[] = [];
  let problem: Problem | undefined;
  for (const [index, { id, tileOf }] of materials.entries()) {
    const working = step(context, index / materials.length, (index + 1) / materials.length);
    const converted = await convertTexture(working, split, id, conversion);
    if (tileOf) tiles.push({ tile: tileOf.tile, file: converted.file });
    problem ??= converted.problem;
  }
  return { file: tiles[0].file, tiles, problem };
}

async function convertTexture(
  context: Context,
  project: Project,
  materialId: string,
  { from, to }: MaterialConversion,
): Promise<{ file: string; problem?: Problem }> {
  const material = materialById(project, materialId);
  const { normal } = await evaluateMaterial(step(context, 0, 0.3), materialOnMesh(project, materialId), {
    channels: ['normal'],
  });
  if (!normal)
    throw new VeneerError('no-normals', `${material.name} has no normal map; add one to a layer first.`);
  const mesh = await loadMesh(step(context, 0.3, 0.4), project.mesh);
  const slots = slotsOfMaterial(project, mesh.slots, materialId);
  const uvs = (material.secondUvChannels.includes('normal') && mesh.uvs2) || mesh.uvs;
  const conversion = { mesh: { ...mesh, uvs }, slots, from, to, size: sizeFor(material) };
  const { normals, problem } = await convertNormals(step(context, 0.4, 0.8), normal, conversion);
  const bytes = await encodeImage(step(context, 0.8, 1), storedFromNormals(normals), 'png', { bits: 16 });
  const found = problem ?? readerProblem(material);
  const name = `${material.name}_${to === 'object' ? 'object-normal' : 'normal'}${material.tileOf ? `.${material.tileOf.tile}` : ''}.png`;
  return {
    file: await storeAsset(context, name, bytes),
    problem: found && { ...found, material: material.name },
  };
}

/** Only the normal channel is converted. What another channel or a mask made of it changes. */
function readerProblem({ layers }: Material): Problem | undefined {
  const reader = [...walkLayers(layers)].find(({ layer }) =>
    feedsOf(layer).some(
      (feed) =>
        feed.enabled &&
        (layer.kind === 'group' || feed !== layer.channels.normal) &&
        readsChannel(layers, layer.id, feed.source, 'normal'),
    ),
  );
  const message = `The layer "${reader?.layer.name}" reads the normals below it, which the conversion replaces; check its look.`;
  return reader && { code: 'approximated', message };
}

/**
 * Makes a converted map the material's normals, in place. It takes the place of a lone, plain normal map.
 * Otherwise it gets a layer on top, and the feeds that it was flattened from are switched off but kept.
 */
export function adoptNormalMap(
  material: Material,
  file: string,
  space: Material['normalSpace'],
  tiles?: TileFile[],
): void {
  const feeding = [...walkLayers(material.layers)].flatMap(({ layer }) =>
    layer.kind === 'fill' && layer.channels.normal?.enabled ? [layer] : [],
  );
  const lone = feeding.length === 1 && material.layers.includes(feeding[0]) && isPlain(feeding[0]);
  for (const { channels } of feeding) if (channels.normal) channels.normal.enabled = false;
  (lone ? feeding[0] : addFillLayer(material, 'Converted normals')).channels.normal = imageFeed({
    file,
    ...(tiles && { tiles }),
  });
  material.normalSpace = space;
}

function isPlain({ visible, opacity, mask, heightBlend, projection, filters, channels }: FillLayer): boolean {
  const isUnmoved = JSON.stringify(projection) === JSON.stringify(projectionSchema.parse({}));
  const isWhole = visible && opacity === 1 && !mask && !heightBlend.enabled;
  return (
    isUnmoved &&
    isWhole &&
    channels.normal?.source.kind === 'image' &&
    planFilters(filters, 'normal').steps.length === 0
  );
}

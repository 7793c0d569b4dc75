// Puts MaterialX materials into a project.
import { shadingSchema } from '../../appearance/shading';
import type { Channel } from '../../channels/channels';
import { loadMesh } from '../../formats/meshes/load-mesh';
import type { Context } from '../../jobs/context';
import { insertLayer } from '../../layers/edits/layer-edits';
import { channelsInUse } from '../../layers/stack/channels-in-use';
import type { Material } from '../../layers/stack/material';
import { slotsOfMaterial } from '../../layers/stack/material-slots';
import { toDigits } from '../../math/rounding';
import type { Mesh } from '../../mesh/mesh';
import { DEFAULT_SLOT } from '../../mesh/polygons';
import { metersPerTextureWidth } from '../../mesh/texture-width';
import { listOfNames } from '../../problems/list-of-names';
import type { Project } from '../../project/project';
import { pathsOf } from '../../project/project-paths';
import type { Assignment } from '../assignments';
import type { GatheredFile } from '../gather-files';
import { readMapNames } from '../map-name';
import { MAP_ROLES } from '../map-roles';
import { matchMaterials } from '../match-material';
import type { AuthoredMaterial } from './load-materials';

export type Placements = Map<Material, AuthoredMaterial>;

/** In texture widths. More than this is a placeholder, as the scale of 1 that downloads come with. */
const MAX_BUMP_HEIGHT = 0.25;

/** Without a mesh each is a material, and the first shows on a built-in one. */
export function asMaterials(project: Project, authored: readonly AuthoredMaterial[]): Placements {
  project.materials = authored.map(({ material }, index) => ({
    ...material,
    id: `material-${index + 1}`,
    slot: index === 0 ? DEFAULT_SLOT : `${material.name}-${index + 1}`,
    layers: [],
  }));
  return new Map(project.materials.map((material, index) => [material, authored[index]]));
}

/** By a look's objects, and then by name. A lone material that finds neither goes to all of `fallback`. */
export function matchAuthored(
  context: Context,
  authored: readonly AuthoredMaterial[],
  {
    materials,
    mesh,
    fallback,
  }: { materials: readonly Material[]; mesh?: Mesh; fallback: readonly Material[] },
): Placements {
  const placements: Placements = new Map();
  const names = materials.map(({ name }) => name);
  for (const each of authored) {
    const slots = mesh?.parts.flatMap(({ object, slot }) =>
      each.objects.includes(object) ? [mesh.slots[slot]] : [],
    );
    const assigned = materials.filter(({ slot }) => slots?.includes(slot) || each.objects.includes(slot));
    const exact = materials.filter(({ name }) => name === each.material.name);
    const named = matchMaterials(each.material.name.replace(/^(M|MAT|SR)_/i, ''), names).indices.map(
      (index) => materials[index],
    );
    const found = [exact, assigned, named].find(({ length }) => length > 0) ?? [];
    for (const material of found)
      if (found === exact || !placements.has(material)) placements.set(material, each);
  }
  const isPlaced = (each: AuthoredMaterial): boolean => [...placements.values()].includes(each);
  const free = fallback.filter((material) => !placements.has(material));
  const guesses: string[] = [];
  for (const each of authored.filter((one) => !isPlaced(one))) {
    const targets = free.splice(0, authored.length === 1 ? Infinity : 1);
    for (const material of targets) placements.set(material, each);
    if (authored.length > 1 && targets.length > 0)
      guesses.push(`${each.material.name} on ${targets[0].name}`);
  }
  const left = authored.filter((each) => !isPlaced(each)).map(({ material }) => material.name);
  if (guesses.length > 0) {
    const message = `The names do not say where these MaterialX materials belong, so Veneer put ${listOfNames(guesses)}; name them after the mesh's materials.`;
    context.warn({ code: 'unsure-material', message });
  }
  if (left.length > 0) {
    const message = `No material of the mesh takes ${listOfNames(left)} from MaterialX; name them after the mesh's materials, or open the file alone.`;
    context.warn({ code: 'unused-files', message });
  }
  return placements;
}

/** A material has one UV set for each channel, and one space for its normals. */
function warnOfMisfits(context: Context, material: Material, added: Material): void {
  const misfits = channelsInUse(added).filter(
    (channel) =>
      material.secondUvChannels.includes(channel) !== added.secondUvChannels.includes(channel) ||
      (channel === 'normal' && material.normalSpace !== added.normalSpace),
  );
  const message = `"${added.name}" has ${listOfNames(misfits)} on another UV set or in another space than "${material.name}"; change that in the Material panel.`;
  if (misfits.length > 0) context.warn({ code: 'channels-misfit', message, material: material.name });
}

/** Puts the layers on top of each material, with the shading that they were made for, in place. */
export async function applyAuthored(
  context: Context,
  project: Project,
  placements: Placements,
): Promise<void> {
  for (const [material, { material: source, displacement }] of placements) {
    const { shading, sampling, secondUvChannels, normalSpace } = source;
    if (material.layers.length === 0)
      Object.assign(material, structuredClone({ shading, sampling, secondUvChannels, normalSpace }));
    warnOfMisfits(context, material, source);
    for (const layer of source.layers) insertLayer(material.layers, layer);
    const { model, ior, alphaMode, alphaCutoff, twoSided, relief, bumpTilts } = shading;
    Object.assign(material.shading, { model, ior, alphaMode, alphaCutoff, twoSided });
    if (displacement === undefined) continue;
    const mesh = await loadMesh(context, project.mesh);
    const height =
      displacement / metersPerTextureWidth(mesh, slotsOfMaterial(project, mesh.slots, material.id));
    const isPlaceholder = !(Math.abs(height) <= MAX_BUMP_HEIGHT);
    const bumpHeight = isPlaceholder ? shadingSchema.parse({}).bumpHeight : toDigits(height, 5);
    Object.assign(material.shading, { relief, bumpTilts, bumpHeight });
    const message = `"${source.name}" is displaced by ${toDigits(height, 2)} texture widths, which looks like a placeholder, so its bump height is ${bumpHeight}; set it in the Material panel.`;
    if (isPlaceholder) context.warn({ code: 'displacement-reduced', message, material: material.name });
  }
}

/**
 * A download brings more images than its MaterialX uses. The file says what the material is, so the others of its
 * set are set aside, but for occlusion, which most shaders have no input for.
 */
export function withoutSuperseded(
  images: readonly GatheredFile[],
  materials: readonly Material[],
): { loose: GatheredFile[]; superseded: Assignment[] } {
  const names = readMapNames([...images.map(({ file, name }) => name ?? file), ...pathsOf(materials)]);
  const sets = new Set(names.slice(images.length).map(({ set }) => set));
  const isMapped = (channel: Channel): boolean =>
    materials.some(({ layers }) =>
      layers.some(
        (layer) =>
          layer.kind === 'fill' && (layer.channels[channel]?.source.kind ?? 'constant') !== 'constant',
      ),
    );
  const superseded = images.flatMap(({ file, chosen }, index): Assignment[] => {
    const { role, set } = names[index];
    if (chosen || !sets.has(set) || (role === 'occlusion' && !isMapped(role))) return [];
    const channels = role && role !== 'other' ? MAP_ROLES[role].feeds.map(({ channel }) => channel) : [];
    const note = 'The MaterialX file does not use it.';
    return [
      {
        file,
        materialId: materials[0].id,
        role: 'unused',
        channels: [],
        note,
        isRedundant: channels.every(isMapped),
      },
    ];
  });
  return { loose: images.filter(({ file }) => !superseded.some((each) => each.file === file)), superseded };
}

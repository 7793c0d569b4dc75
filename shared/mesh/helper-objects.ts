// Game meshes bring objects that an engine never draws beside the model. They are known by their names.
import { toShared } from '../jobs/shared-memory';
import type { Mesh } from './mesh';

export type HelperKind = 'collision' | 'lod';

/** Unreal's prefixes, Godot's suffixes for shapes that are not drawn, and the plain words. */
const COLLISION = [
  /(?:^|[:| ])(?:UCX|UBX|USP|UCP|MCDCX)_/i,
  /[-_$](?:colonly|convcolonly|occonly|navmesh)(?![a-z])/i,
  /[-_. ](?:collision|collider)(?:[-_. ]?\d+)?$/i,
];
const LOD = /^(.*?)(?<![a-z])lod[-_ ]?(\d+)(.*)$/i;
/** What exporters append to tell equal names apart, as in `rock_LOD1.001`. */
const COPY_NUMBER = /\.\d+$/;

function lodOf(name: string): { family: string; level: number } | undefined {
  const match = LOD.exec(name.replace(COPY_NUMBER, ''));
  if (!match) return undefined;
  return { family: familyOf(match[1] + match[3]), level: Number(match[2]) };
}

function familyOf(name: string): string {
  return name.toLowerCase().replaceAll(/[-_. ]/g, '');
}

/**
 * The collision hulls and the lower levels of detail among a mesh's objects, by name. A level is lower if the mesh
 * also holds a finer one, which may lack the suffix. A mesh that is nothing but hulls has none.
 */
export function helperObjectsOf({ parts }: Pick<Mesh, 'parts'>): Map<string, HelperKind> {
  const names = [...new Set(parts.map(({ object }) => object))];
  const helpers = new Map<string, HelperKind>();
  const finestLevels = new Map<string, number>();
  for (const name of names) {
    if (COLLISION.some((pattern) => pattern.test(name))) {
      helpers.set(name, 'collision');
      continue;
    }
    const { family, level } = lodOf(name) ?? { family: familyOf(name), level: 0 };
    finestLevels.set(family, Math.min(level, finestLevels.get(family) ?? Infinity));
  }
  for (const name of names) {
    const lod = helpers.has(name) ? undefined : lodOf(name);
    if (lod && lod.level > (finestLevels.get(lod.family) ?? 0)) helpers.set(name, 'lod');
  }
  return helpers.size < names.length ? helpers : new Map();
}

/**
 * The mesh with the triangles of some objects collapsed onto one vertex of another, so that they cover no pixel or
 * texel and stop no ray. Vertices, parts and triangle numbers stay as they are. At least one object must remain.
 */
export function withoutObjects<M extends Mesh>(mesh: M, hidden: { has(object: string): boolean }): M {
  const collapsed = mesh.parts.filter(({ object }) => hidden.has(object));
  const kept = mesh.parts.find(({ object }) => !hidden.has(object));
  if (collapsed.length === 0 || !kept) return mesh;
  const indices = toShared(mesh.indices.slice());
  for (const { firstTriangle, triangleCount } of collapsed) {
    indices.fill(indices[3 * kept.firstTriangle], 3 * firstTriangle, 3 * (firstTriangle + triangleCount));
  }
  return { ...mesh, indices };
}

const shownMeshes = new WeakMap<Mesh, Mesh>();

/**
 * The mesh as an engine shows it, without collision hulls and lower levels of detail. It gives the same object for
 * the same mesh, and the mesh itself if it has no such objects.
 * @example const shown = withoutHelperObjects(await loadMesh(context, project.mesh));
 */
export function withoutHelperObjects<M extends Mesh>(mesh: M): M {
  const shown = shownMeshes.get(mesh) ?? withoutObjects(mesh, helperObjectsOf(mesh));
  shownMeshes.set(mesh, shown);
  return shown as M;
}

import { listed } from '@shared/bake/scene/objects';
import { highFilesOf, type BakeSettings, type ObjectRule } from '@shared/bake/settings/settings';
import { setObjectRule } from '@shared/bake-workflow/object-rules';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { loadGeometry } from '@shared/formats/meshes/load-model';
import type { Context } from '@shared/jobs/context';
import type { Mesh } from '@shared/mesh/mesh';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { VeneerError } from '@shared/problems/problem';

export interface ObjectFlags {
  exclude?: string[];
  include?: string[];
  /** Each is LOW=HIGH. */
  pair?: string[];
}

/** The settings' rules for objects, with those that the flags give. A name that no object has is an error. */
export async function objectRulesWith(
  context: Context,
  source: MeshSource,
  settings: BakeSettings,
  { exclude = [], include = [], pair = [] }: ObjectFlags,
): Promise<ObjectRule[]> {
  const draft = { objects: settings.objects };
  if (exclude.length + include.length + pair.length === 0) return draft.objects;
  const namesOf = (meshes: Mesh[]): string[] => [
    ...new Set(meshes.flatMap(({ parts }) => parts.map(({ object }) => object))),
  ];
  const names = {
    low: namesOf([await loadMesh(context, source)]),
    high: namesOf(await Promise.all(highFilesOf(settings).map((file) => loadGeometry(context, file)))),
  };
  const unknown = (what: string): VeneerError =>
    new VeneerError(
      'usage',
      `${what}; the objects are ${listed(names.low)}${names.high.length > 0 ? `, and in the high-poly ${listed(names.high)}` : ''}.`,
    );

  for (const [given, excluded] of [
    [exclude, true],
    [include, false],
  ] as const) {
    for (const name of given) {
      const meshes = (['low', 'high'] as const).filter((mesh) => names[mesh].includes(name));
      if (meshes.length === 0) throw unknown(`No object is named "${name}"`);
      for (const mesh of meshes) setObjectRule(draft, { mesh, name, excluded });
    }
  }
  for (const text of pair) {
    // A name may itself hold an equals sign.
    const partner = names.low.find(
      (low) => text.startsWith(`${low}=`) && names.high.includes(text.slice(low.length + 1)),
    );
    if (partner === undefined)
      throw unknown(`"${text}" does not name a low-poly and a high-poly object as LOW=HIGH`);
    setObjectRule(draft, { mesh: 'high', name: text.slice(partner.length + 1), partner });
  }
  return draft.objects;
}

import type { BakeSettings, ObjectRule } from '../bake/settings/settings';

/** Changes the rule for one object in a draft of the settings. A rule that says nothing is dropped. */
export function setObjectRule(bake: Pick<BakeSettings, 'objects'>, change: ObjectRule): void {
  const isSame = ({ mesh, name }: ObjectRule): boolean => mesh === change.mesh && name === change.name;
  const { mesh, name, excluded, partner } = { ...bake.objects.find(isSame), ...change };
  const rule = {
    mesh,
    name,
    ...(excluded !== undefined && { excluded }),
    ...(partner !== undefined && { partner }),
  };
  const others = bake.objects.filter((each) => !isSame(each));
  bake.objects = excluded === undefined && partner === undefined ? others : [...others, rule];
}

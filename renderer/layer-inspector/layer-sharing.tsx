import type { ReactNode } from 'react';
import { instancesOf, linkLayer } from '@shared/layers/edits/links';
import type { Layer } from '@shared/layers/stack/layer';
import { pathToLayer } from '@shared/layers/stack/layer-tree';
import { Checkbox } from '../controls/choices';
import { Section } from '../controls/section';
import { edit, useProjectSummary } from '../store/document';
import { selectedMaterial, useSelectedMaterial } from '../store/selection';

function showOn({ id, link }: Layer, materialId: string, shown: boolean): void {
  edit(shown ? 'Link layer' : 'Remove linked layer', (project) => {
    const targets = project.materials.filter((material) => material.id === materialId);
    if (shown) return linkLayer(project.materials, selectedMaterial(project), id, targets);
    for (const { siblings, index } of instancesOf(targets, link)) siblings.splice(index, 1);
  });
}

/** The materials that show a layer. One within a linked group goes wherever that group does. */
export function LayerSharing({ layer }: { layer: Layer }): ReactNode {
  const home = useSelectedMaterial();
  const materials = useProjectSummary((project) =>
    project.materials.map((material) => ({
      id: material.id,
      name: material.name,
      shows: instancesOf([material], layer.link).length > 0,
    })),
  );
  if (materials.length < 2 || pathToLayer(home.layers, layer.id).some((each) => each !== layer && each.link))
    return null;
  return (
    <Section
      title="On materials"
      help="The materials that show this layer. An edit in one reaches them all."
      closed={!layer.link}
    >
      {materials.map(({ id, name, shows }) => (
        <Checkbox
          key={id}
          label={`Show on ${name}`}
          value={shows || id === home.id}
          disabled={id === home.id}
          onChange={(shown) => showOn(layer, id, shown)}
        >
          <span className="clip">{name}</span>
        </Checkbox>
      ))}
    </Section>
  );
}

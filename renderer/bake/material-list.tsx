import type { ReactNode } from 'react';
import type { Material } from '@shared/layers/stack/material';
import { Checkbox } from '../controls/choices';
import { Section } from '../controls/section';
import { SizePresets, SizeSelect } from '../material-inspector/size-presets';
import { edit, useProject } from '../store/document';

function setBaked(materials: readonly Material[], on: boolean): void {
  edit('Choose materials to bake', (project) => {
    const { skippedMaterials } = project.bake;
    const isSkipped = (id: string): boolean =>
      materials.some((each) => each.id === id) ? !on : skippedMaterials.includes(id);
    project.bake.skippedMaterials = project.materials.map(({ id }) => id).filter(isSkipped);
  });
}

/** Which materials are baked, and at what size. A project with one material needs only the size. */
export function MaterialList(): ReactNode {
  const materials = useProject((project) => project.materials);
  const skipped = useProject(({ bake }) => bake.skippedMaterials);
  const chosen = materials.filter(({ id }) => !skipped.includes(id));
  if (materials.length === 1 && chosen.length === 1) {
    return (
      <Section title="Material" help="The size of its textures.">
        <SizePresets material={materials[0]} />
      </Section>
    );
  }
  return (
    <Section title="Materials" help="The materials to bake, and the size of their textures.">
      <ul className="bake-pairs" aria-label="Materials to bake">
        <li>
          <Checkbox
            label="Bake all materials"
            value={chosen.length === materials.length}
            onChange={(on) => setBaked(materials, on)}
          >
            <span className="clip muted">{`${chosen.length} of ${materials.length} ticked`}</span>
          </Checkbox>
          <SizeSelect label="Size of the ticked materials" materials={chosen} />
        </li>
        {materials.map((material) => (
          <li key={material.id}>
            <Checkbox
              label={`Bake ${material.name}`}
              help={material.name}
              value={chosen.includes(material)}
              onChange={(on) => setBaked([material], on)}
            >
              <span className="clip">{material.name}</span>
            </Checkbox>
            <SizeSelect label={`Size of ${material.name}`} materials={[material]} />
          </li>
        ))}
      </ul>
    </Section>
  );
}

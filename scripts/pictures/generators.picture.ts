import { withBits } from '@shared/image/convert';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { GENERATORS } from '@shared/layers/generators';
import { layerSchema } from '@shared/layers/stack/layer';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { createProject } from '@shared/project/project';
import { withContext } from '../../cli/with-context';
import { saveContactSheet } from './contact-sheet';

/** The first output of each pattern and solid, with its defaults. */
export function run(): Promise<void> {
  return withContext({}, async (context) => {
    const project = createProject({ mesh: { kind: 'primitive', name: 'plane' } });
    const [material] = project.materials;
    const cells = [];
    for (const { type, label } of GENERATORS.filter(({ family }) => family !== 'smart')) {
      const channels = { bump: { source: { kind: 'generator', generator: { type } } } };
      material.layers = [layerSchema.parse({ kind: 'fill', id: type, name: label, channels })];
      const { bump } = await evaluateMaterial(context, materialOnMesh(project, material.id), { size: 240 });
      if (bump) cells.push({ label, picture: withBits(bump, 8) });
    }
    await saveContactSheet(context, 'generators', 5, cells);
  });
}

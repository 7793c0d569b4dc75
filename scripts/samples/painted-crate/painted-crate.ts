// Writes resources/samples/painted-crate: `node scripts/run.mjs scripts/samples/painted-crate/painted-crate.ts`.
import { join, resolve } from 'pathe';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { unwrap } from '@shared/mesh/unwrap';
import { unwrapSettingsSchema } from '@shared/mesh/unwrap-settings';
import { framed } from '@shared/paint/mesh-frame';
import { rayTreeOf } from '@shared/paint/picking';
import { createProject } from '@shared/project/project';
import { assetsFolder, saveProject } from '@shared/project/project-file';
import { withContext } from '../../../cli/with-context';
import { handOver } from './hand';
import { bristleTip, warningLabel } from './images';
import { crateLayers } from './layers';
import { crateMesh } from './mesh';

const PATH = resolve('resources/samples/painted-crate/painted-crate.veneer');
const SIDE = 1024;

void withContext({}, async (context) => {
  const [file, tip, label] = ['crate.glb', 'bristles.png', 'warning.png'].map((name) =>
    join(assetsFolder(PATH), name),
  );
  await saveMesh(
    context,
    file,
    await unwrap(context, crateMesh(), unwrapSettingsSchema.parse({ size: 1024, padding: 4 })),
  );
  await context.files.write(tip, await bristleTip());
  await context.files.write(label, await warningLabel());

  const surface = framed(await loadMesh(context, { kind: 'file', file }));
  const layers = crateLayers(surface, handOver(surface, await rayTreeOf(context, surface.mesh)), {
    tip,
    label,
  });
  const shading = { model: 'microfacet', bumpHeight: 0.0016 } as const;
  const project = createProject({
    mesh: { kind: 'file', file },
    scene: {
      camera: { azimuth: 34, elevation: 22, zoom: 1.2, target: [0, -0.06, 0] },
      display: { exposure: 0.3 },
    },
    materials: [
      {
        id: 'material-1',
        name: 'crate',
        slot: surface.mesh.slots[0],
        width: SIDE,
        height: SIDE,
        shading,
        layers,
      },
    ],
  });
  await saveProject(context.files, project, PATH);
});

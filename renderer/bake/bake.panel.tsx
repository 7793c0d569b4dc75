import { Flame } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { bakeParameters, bakeSettingsSchema, type BakeSettings } from '@shared/bake/settings/settings';
import {
  BAKE_MAP_NAMES,
  isTransferred,
  TRANSFERRED_CHANNELS,
  type BakeMapName,
} from '@shared/channels/baked-maps';
import { Button } from '../controls/button';
import { counted } from '@shared/problems/counted';
import { SchemaForm } from '../controls/schema-form';
import { Section } from '../controls/section';
import { MapButtons } from '../paint/map-buttons';
import type { Panel } from '../shell/panel';
import { edit, useProject } from '../store/document';
import { showPanel } from '../store/layout';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { useBake } from './bake-store';
import { followRays } from './follow-rays';
import { HighPolyFiles } from './high-poly-files';
import { MapList } from './map-list';
import { MaterialList } from './material-list';
import { ObjectList } from './object-list';
import { RayReport } from './ray-report';
import { runBake } from './run-bake';
import './bake.css';

const SCHEMA = bakeSettingsSchema.unwrap();

/** The settings that are shown only while one of their maps is chosen. */
const MAPS_OF_SECTION = {
  occlusion: ['ao', 'bent-normal'],
  height: ['height'],
  curvature: ['curvature'],
  thickness: ['thickness'],
  id: ['id'],
  lightmap: ['lightmap'],
} satisfies Partial<Record<keyof BakeSettings, BakeMapName[]>>;

function change(next: Partial<BakeSettings>, label: string): void {
  edit(label, ({ bake }) => Object.assign(bake, next));
}

function UnwrapButton(): ReactNode {
  return (
    <Button help="Makes UVs for the mesh." onClick={() => showPanel('dialog', 'unwrap')}>
      Unwrap…
    </Button>
  );
}

function Footer(): ReactNode {
  const running = useBake((state) => state.running);
  const count = useProject(({ bake }) => bake.maps.length);
  const label = count === 0 ? 'Choose a map' : `Bake ${counted(count, 'map')}`;
  return (
    <footer className="bake-footer row">
      {running && (
        <progress className="grow" aria-label="Bake" title={running.step} value={running.fraction} />
      )}
      {running ? (
        <Button key="cancel" help="Stops, and leaves the project as it was." onClick={running.cancel}>
          Cancel
        </Button>
      ) : (
        <Button
          primary
          icon={Flame}
          help="Bakes the chosen maps for the chosen materials, and feeds them to those."
          disabled={count === 0}
          onClick={() => runBake().catch(reportError)}
        >
          {label}
        </Button>
      )}
    </footer>
  );
}

function Settings(): ReactNode {
  const bake = useProject((project) => project.bake);
  const hasSecondUvs = usePreview(({ mesh }) => mesh?.uvs2 !== undefined);
  const sections = Object.entries<BakeMapName[]>(MAPS_OF_SECTION)
    .filter(([, maps]) => maps.some((map) => bake.maps.includes(map)))
    .map(([key]) => key);
  return (
    <div className="grow scroll">
      <Section title="Meshes" help="The mesh whose detail is baked, and how the rays find it.">
        <HighPolyFiles />
        <SchemaForm
          schema={SCHEMA.shape.high}
          only={bake.high.file ? ['align'] : []}
          value={bake.high}
          onChange={(high, label) => change({ high }, label)}
        />
        <SchemaForm
          schema={bakeParameters.rays}
          only={bake.high.file ? undefined : ['alpha']}
          value={bake.rays}
          onChange={(rays, label) => change({ rays }, label)}
        />
        {bake.high.file && <MapButtons />}
        <RayReport />
      </Section>
      <ObjectList />
      <SchemaForm schema={SCHEMA} only={['bevel']} value={bake} onChange={change} />
      <MaterialList />
      <Section title="Maps" help="The maps to bake, and the selected material's results.">
        <MapList maps={BAKE_MAP_NAMES.filter((map) => !isTransferred(map))} />
        {bake.maps.includes('lightmap') && !hasSecondUvs && (
          <div className="row">
            <p className="muted grow">A light map is best on a second UV set.</p>
            <UnwrapButton />
          </div>
        )}
        {bake.quickBakes === 'format-1' && (
          <div className="row">
            <p className="muted grow prose">
              Maps that are not baked are still computed as in the version that saved this project.
            </p>
            <Button
              help="Lets smart masks ignore collision hulls and transparent texels, and reach thin faces. It may change their look a little."
              onClick={() => change({ quickBakes: 'current' }, 'Update quick bakes')}
            >
              Update
            </Button>
          </div>
        )}
      </Section>
      <Section
        title="High-poly textures"
        help="Transfers the high-poly's materials to the low-poly's UVs."
        closed
      >
        <MapList maps={TRANSFERRED_CHANNELS} />
        <SchemaForm
          schema={SCHEMA.shape.high}
          only={['normalMaps']}
          value={bake.high}
          onChange={(high, label) => change({ high }, label)}
        />
      </Section>
      <SchemaForm schema={SCHEMA} only={['output', ...sections]} value={bake} onChange={change} />
    </div>
  );
}

function Bake(): ReactNode {
  const lacksUvs = usePreview(({ mesh }) => mesh !== undefined && !mesh.uvs);
  useEffect(followRays, []);
  if (lacksUvs) {
    return (
      <div className="empty">
        <p>The mesh has no UVs to bake onto. Unwrap it first.</p>
        <UnwrapButton />
      </div>
    );
  }
  return (
    <>
      <Settings />
      <Footer />
    </>
  );
}

export const panel: Panel = {
  id: 'bake',
  label: 'Bake',
  help: 'Bakes maps from a high-poly mesh, or from the mesh itself.',
  dock: 'inspector',
  order: 40,
  Component: Bake,
};

import { useState, type ReactNode } from 'react';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { unwrapSettingsSchema, type UnwrapSettings } from '@shared/mesh/unwrap-settings';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { SchemaForm } from '../controls/schema-form';
import { operationsOf } from '../engine/engine';
import type * as unwrapping from '../engine/operations/unwrap';
import type { Panel } from '../shell/panel';
import { currentProject, edit } from '../store/document';
import { closeDialog } from '../store/layout';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';

const engine = operationsOf<typeof unwrapping>('unwrap');

async function unwrapMesh(settings: UnwrapSettings): Promise<void> {
  const source = currentProject().mesh;
  const mesh = await engine.unwrapToAsset({ source, settings }, { label: 'Unwrapping' });
  if (currentProject().mesh !== source) return;
  edit('Unwrap', (project) => {
    project.mesh = mesh;
    if (settings.set === 'first') return;
    // A light map that is there already was made for the set that it is on.
    for (const material of project.materials) {
      const isSettled = [...channelsInUse(material), ...material.secondUvChannels].includes('lightmap');
      if (!isSettled) material.secondUvChannels.push('lightmap');
    }
  });
}

function Unwrap(): ReactNode {
  const [settings, setSettings] = useState(() => unwrapSettingsSchema.parse({}));
  const replacesUvs = usePreview(
    ({ mesh }) => (settings.set === 'first' ? mesh?.uvs : mesh?.uvs2) !== undefined,
  );
  function start(): void {
    closeDialog();
    unwrapMesh(settings).catch(reportError);
  }
  const footer = (
    <>
      <Button help="Leaves the mesh as it is." onClick={closeDialog}>
        Cancel
      </Button>
      <Button primary help="Makes the UVs. Undo brings the old ones back." onClick={start}>
        Unwrap
      </Button>
    </>
  );
  return (
    <Dialog title="Unwrap" footer={footer}>
      <p className="muted">
        Cuts the mesh into islands and packs them. The project gets a copy, and your file stays as it is.
      </p>
      <SchemaForm schema={unwrapSettingsSchema} value={settings} onChange={setSettings} />
      {replacesUvs && (
        <p className="warning">The mesh has this UV set. Images and bakes made for it will no longer fit.</p>
      )}
    </Dialog>
  );
}

export const panel: Panel = { id: 'unwrap', label: 'Unwrap', dock: 'dialog', Component: Unwrap };

import { useState, type DragEvent, type ReactNode } from 'react';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { OutputFooter } from '../export/output-footer';
import { useLiveWork } from '../export/use-live-work';
import { WorkReport } from '../export/work-report';
import { takeDrop } from '../host/take-drop';
import type { Panel } from '../shell/panel';
import { useProject } from '../store/document';
import { reportError } from '../store/notices';
import { addInputs, previewAtlas, writeAtlasNow } from './atlas-actions';
import { AtlasFields } from './atlas-fields';
import { AtlasInputs } from './atlas-inputs';
import { AtlasPages } from './atlas-pages';
import './atlas.css';

function drop(event: DragEvent): void {
  event.preventDefault();
  takeDrop(event.dataTransfer).then(addInputs).catch(reportError);
}

function AtlasDialog(): ReactNode {
  const settings = useProject(({ atlas }) => atlas);
  const { inputs } = settings;
  const { parts, progress, ...report } = useLiveWork(previewAtlas, inputs.length > 0 ? settings : undefined);
  const [pointed, onPoint] = useState<string>();
  const layout = inputs.length > 0 && parts.find((part) => 'layout' in part)?.layout;
  const pictures = parts.flatMap((part) => ('picture' in part ? [part.picture] : []));
  const footer = (
    <OutputFooter owner="atlas">
      <Button
        primary
        help="Write the atlas, with its JSON and any meshes"
        disabled={inputs.length === 0}
        onClick={() => void writeAtlasNow().catch(reportError)}
      >
        Write
      </Button>
    </OutputFooter>
  );
  return (
    <Dialog title="Atlas" width={1160} height={820} footer={footer}>
      <div className="atlas grow" onDrop={drop}>
        <div className="atlas-side column scroll">
          <AtlasInputs {...{ inputs, pointed, onPoint }} />
          <AtlasFields settings={settings} />
        </div>
        <div className="atlas-view column grow">
          {layout ? (
            <AtlasPages {...{ layout, pictures, progress, pointed, onPoint }} />
          ) : (
            <p className="empty">
              {inputs.length === 0 &&
                'Add or drop images to pack them onto pages, or meshes and projects to give them one material.'}
              {inputs.length > 0 && !report.error && <progress value={progress} aria-label="Laying out" />}
            </p>
          )}
          {inputs.length > 0 && <WorkReport {...report} />}
        </div>
      </div>
    </Dialog>
  );
}

export const panel: Panel = { id: 'atlas', label: 'Atlas', dock: 'dialog', Component: AtlasDialog };

import { useMemo, type ReactNode } from 'react';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import type { Panel } from '../shell/panel';
import { documentName, useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { ExportFields } from './export-fields';
import { FileList } from './file-list';
import { OutputFooter } from './output-footer';
import { exportNow, previewExport } from './run-export';
import { useLiveWork } from './use-live-work';
import './export.css';

function ExportDialog(): ReactNode {
  const project = useDocument((state) => state.project);
  const name = useDocument(documentName);
  const preview = useLiveWork(
    previewExport,
    useMemo(() => ({ project, name }), [project, name]),
  );
  const footer = (
    <OutputFooter owner="export">
      <Button
        primary
        help="Write these files. F8 writes them again later."
        onClick={() => void exportNow().catch(reportError)}
      >
        Export
      </Button>
    </OutputFooter>
  );
  return (
    <Dialog title="Export" width={900} height={620} footer={footer}>
      <div className="export grow">
        <div className="export-fields column scroll">
          <ExportFields />
        </div>
        <FileList {...preview} />
      </div>
    </Dialog>
  );
}

export const panel: Panel = { id: 'export', label: 'Export', dock: 'dialog', Component: ExportDialog };

import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls/button';
import { useProject } from '../store/document';
import { closeDialog } from '../store/layout';
import { reportError } from '../store/notices';
import { chooseFolder, type Owner } from './output-folder';

/** The footer of a dialog that writes to a folder. Its child is the button that writes. */
export function OutputFooter({ owner, children }: { owner: Owner; children: ReactNode }): ReactNode {
  const folder = useProject((project) => project[owner].folder);
  return (
    <>
      <Button
        icon={FolderOpen}
        help="Choose the folder to write to"
        onClick={() => void chooseFolder(owner).catch(reportError)}
      >
        Folder…
      </Button>
      <span className="grow clip muted" title={folder}>
        {folder ?? 'No folder chosen yet'}
      </span>
      <Button help="Keep the settings, and write nothing" onClick={closeDialog}>
        Close
      </Button>
      {children}
    </>
  );
}

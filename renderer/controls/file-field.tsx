import { FolderOpen, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { basename } from '@shared/files/paths';
import type { FileKind } from '@shared/parameters/parameters';
import { FILE_FILTERS } from '../host/file-filters';
import { takeDrop } from '../host/take-drop';
import { choose } from '../store/choose-files';
import { reportError } from '../store/notices';
import { Button, IconButton } from './button';
import { FileName } from './file-name';

interface FileFieldProps {
  label: string;
  accept: FileKind;
  value: string | undefined;
  onChange(path: string): void;
  /** Given where the file is optional. */
  onClear?: () => void;
}

/** A file to choose, or to drop onto the field. */
export function FileField({ label, accept, value, onChange, onClear }: FileFieldProps): ReactNode {
  function take(paths: Promise<string[]>): void {
    paths.then(([path]) => path && onChange(path)).catch(reportError);
  }
  return (
    <div className="file row">
      <Button
        icon={FolderOpen}
        aria-label={label}
        help={value ?? 'Choose a file, or drop one here.'}
        onClick={() => take(choose({ mode: 'open-file', title: label, filters: [FILE_FILTERS[accept]] }))}
        onDrop={(event) => {
          event.preventDefault();
          take(takeDrop(event.dataTransfer));
        }}
      >
        {value ? <FileName name={basename(value)} /> : <span className="muted">Choose…</span>}
      </Button>
      {value && onClear && <IconButton icon={X} label={`Clear ${label}`} onClick={onClear} />}
    </div>
  );
}

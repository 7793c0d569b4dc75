import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { highFilesOf } from '@shared/bake/settings/settings';
import { IconButton } from '../controls/button';
import { Field } from '../controls/field';
import { FileField } from '../controls/file-field';
import { FILE_FILTERS } from '../host/file-filters';
import { choose } from '../store/choose-files';
import { currentProject, edit, useProject } from '../store/document';
import { reportError } from '../store/notices';

function setFiles(files: string[]): void {
  const [file, ...more] = new Set(files);
  edit('Change high-poly', ({ bake: { high } }) => {
    if (file) high.file = file;
    else delete high.file;
    high.more = more.map((each) => ({ file: each }));
  });
}

async function addFiles(): Promise<void> {
  const paths = await choose({
    mode: 'open-files',
    title: 'Add to the high-poly',
    filters: [FILE_FILTERS.mesh],
  });
  if (paths.length > 0) setFiles([...highFilesOf(currentProject().bake), ...paths]);
}

/** One row for each file of the high-poly, or an empty one. */
export function HighPolyFiles(): ReactNode {
  const files = highFilesOf({ high: useProject(({ bake }) => bake.high) });
  return (files.length > 0 ? files : [undefined]).map((file, index) => (
    <Field
      key={file ?? ''}
      label={index === 0 ? 'High-poly' : ''}
      help="The mesh whose detail is baked. It needs no UVs."
    >
      <FileField
        label={index === 0 ? 'High-poly' : `High-poly ${index + 1}`}
        accept="mesh"
        value={file}
        onChange={(path) => setFiles(files.toSpliced(index, 1, path))}
        onClear={() => setFiles(files.toSpliced(index, 1))}
      />
      {index === files.length - 1 && (
        <IconButton icon={Plus} label="Add high-poly files" onClick={() => addFiles().catch(reportError)} />
      )}
    </Field>
  ));
}

import { FilePlus, FolderPlus, ListX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { basename } from '@shared/files/paths';
import type { AtlasSettings } from '@shared/project/settings/atlas-settings';
import { Button, IconButton } from '../controls/button';
import { reportError } from '../store/notices';
import { changeAtlas, chooseInputs } from './atlas-actions';

export interface Pointing {
  /** The input under the pointer, in the list or on a page. */
  pointed?: string;
  onPoint(file?: string): void;
}

export function AtlasInputs({
  inputs,
  pointed,
  onPoint,
}: Pick<AtlasSettings, 'inputs'> & Pointing): ReactNode {
  const add = (mode: 'open-files' | 'open-folder') => (): void => void chooseInputs(mode).catch(reportError);
  return (
    <div className="atlas-inputs column">
      <div className="row">
        <Button icon={FilePlus} help="Add images, or meshes and projects" onClick={add('open-files')}>
          Add files…
        </Button>
        <Button
          icon={FolderPlus}
          help="Add the meshes in a folder, or else its images"
          onClick={add('open-folder')}
        >
          Add a folder…
        </Button>
        <span className="grow" />
        <IconButton
          icon={ListX}
          label="Remove all"
          disabled={inputs.length === 0}
          onClick={() => changeAtlas({ inputs: [] }, 'Empty the atlas')}
        />
      </div>
      <ul className="grow scroll" aria-label="Inputs" onPointerLeave={() => onPoint()}>
        {inputs.map(({ file }, index) => (
          <li
            key={index}
            className="row"
            title={file}
            data-pointed={file === pointed}
            onPointerEnter={() => onPoint(file)}
            onFocus={() => onPoint(file)}
          >
            <span className="grow clip">{basename(file)}</span>
            <IconButton
              icon={X}
              label={`Remove ${basename(file)}`}
              onClick={() => changeAtlas({ inputs: inputs.toSpliced(index, 1) }, 'Remove from the atlas')}
            />
          </li>
        ))}
      </ul>
    </div>
  );
}

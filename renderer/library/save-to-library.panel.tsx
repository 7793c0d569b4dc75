import { useState, type ReactNode } from 'react';
import { depthOf } from '@shared/layers/edits/depth';
import { itemOf, type LibraryItem } from '@shared/library/item';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { Dialog } from '../controls/dialog';
import { Field } from '../controls/field';
import { TextField } from '../controls/text-field';
import type { Panel } from '../shell/panel';
import { asJob } from '../store/jobs';
import { closeDialog, showPanel } from '../store/layout';
import { reportError } from '../store/notices';
import { ask } from '../store/questions';
import { useSelectedLayer, useSelectedMaterial } from '../store/selection';
import { engine, readLibrary } from './library-store';

async function mayWrite({ name }: LibraryItem): Promise<boolean> {
  if (!(await engine.isTaken({ name }))) return true;
  const message = `Your library has a material named "${name}" already.`;
  return (
    (await ask({ title: 'Replace it?', message, answers: { keep: 'Cancel', replace: 'Replace' } })) ===
    'replace'
  );
}

async function save(item: LibraryItem): Promise<void> {
  if (!(await mayWrite(item))) return;
  closeDialog();
  await engine.save(item, { label: `Saving ${item.name}` });
  showPanel('shelf', 'library');
  await readLibrary();
}

function SaveDialog(): ReactNode {
  const material = useSelectedMaterial();
  const layer = useSelectedLayer();
  const [what, setWhat] = useState<'material' | 'layer'>('material');
  const [typed, setTyped] = useState<string>();
  const [tags, setTags] = useState('');
  const content =
    what === 'layer' && layer
      ? {
          name: layer.name,
          layers: [{ ...layer, visible: true, bumpScale: undefined }],
          depth: depthOf(material, layer.id),
        }
      : { name: material.name, layers: material.layers, shading: material.shading };
  const name = typed ?? content.name;
  const isEmpty = content.layers.length === 0;
  const footer = (
    <>
      <Button help="Closes without saving." onClick={closeDialog}>
        Cancel
      </Button>
      <Button
        primary
        help="Saves it, with copies of its images, for use in any project."
        disabled={isEmpty}
        onClick={() =>
          asJob(undefined, () =>
            save(itemOf({ ...content, channelNames: material.channelNames, name, tags })),
          ).catch(reportError)
        }
      >
        Save
      </Button>
    </>
  );
  return (
    <Dialog title="Save to the library" footer={footer}>
      <Field
        label="Save"
        help="A material brings its shading along. A layer or group becomes an overlay for any material."
      >
        <Select<typeof what>
          label="What to save"
          options={{
            material: 'The whole material',
            ...(layer && { layer: `Only "${layer.name}", as an overlay` }),
          }}
          value={what}
          onChange={setWhat}
        />
      </Field>
      <Field label="Name" help="Its name on the shelf.">
        <TextField label="Name" value={name} onChange={setTyped} />
      </Field>
      <Field label="Tags" help="Comma-separated search keywords.">
        <TextField label="Tags" placeholder="metal, worn" value={tags} onChange={setTags} />
      </Field>
      {isEmpty && <p className="warning">The material has no layers yet. Add some first.</p>}
    </Dialog>
  );
}

export const panel: Panel = {
  id: 'save-to-library',
  label: 'Save to the library',
  dock: 'dialog',
  Component: SaveDialog,
};

import type { ReactNode } from 'react';
import { create } from 'zustand';
import { extensionOf, stemOf } from '@shared/files/path-parts';
import { basename, dirname, join } from '@shared/files/paths';
import { FORMAT_LABELS } from '@shared/formats/images/extensions';
import { isGpuExtension } from '@shared/formats/images/gpu/codecs';
import { showCompression } from '../compression/compression-picture';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { Field } from '../controls/field';
import { FileField } from '../controls/file-field';
import { SchemaForm } from '../controls/schema-form';
import { operationsOf } from '../engine/engine';
import type * as operations from '../engine/operations/convert';
import type { Panel } from '../shell/panel';
import { choose } from '../store/choose-files';
import { closeDialog } from '../store/layout';
import { notify, reportError } from '../store/notices';
import { convertFormSchema, hasMips, settingsOf, type ConvertForm } from './convert-form';

const CHANNEL_NAMES = { 1: 'gray', 2: 'gray and alpha', 3: 'RGB', 4: 'RGBA' };

const engine = operationsOf<typeof operations>('convert');

/** The form's state outlives the dialog, so that the artist can look at a preview and come back. */
const useConversion = create<{ input?: operations.ImageFacts & { path: string }; form: ConvertForm }>(() => ({
  form: convertFormSchema.parse({}),
}));

async function takeInput(path: string): Promise<void> {
  const facts = await engine.describe(path, { label: `Reading ${basename(path)}` });
  useConversion.setState(({ form }) => ({
    input: { ...facts, path },
    form: {
      ...form,
      content: facts.content,
      colorSpace: 'auto',
      size: [facts.width, facts.height],
      normals: undefined,
    },
  }));
}

async function convert(input: string, form: ConvertForm): Promise<void> {
  const { format } = form;
  const suffix = extensionOf(input) === format ? '-converted' : '';
  const [output] = await choose({
    mode: 'save-file',
    title: 'Save the converted image',
    defaultPath: join(dirname(input), `${stemOf(input)}${suffix}.${format}`),
    filters: [{ name: FORMAT_LABELS[format], extensions: [format] }],
  });
  if (!output) return;
  closeDialog();
  await engine.convert(
    { input, output, settings: settingsOf(form) },
    { label: `Converting ${basename(input)}` },
  );
  notify('info', `Wrote ${basename(output)}.`);
}

function ConvertDialog(): ReactNode {
  const { input, form } = useConversion();
  const { format } = form;
  function preview(): void {
    closeDialog();
    if (input && isGpuExtension(format))
      showCompression({ path: input.path, extension: format, settings: settingsOf(form) });
  }
  const footer = (
    <>
      {input && isGpuExtension(format) && (
        <Button
          help="Step through the mip levels and see the compression's error in the 2D view."
          onClick={preview}
        >
          Preview
        </Button>
      )}
      <span className="grow" />
      <Button help="Write nothing." onClick={closeDialog}>
        Cancel
      </Button>
      <Button
        primary
        help="Choose where to save the converted image."
        disabled={!input}
        onClick={() => input && void convert(input.path, form).catch(reportError)}
      >
        Convert…
      </Button>
    </>
  );
  const hidden = [
    ...(form.resize || hasMips(form) ? [] : ['filter', 'wrap']),
    ...(form.normals ? [] : ['roughness']),
    ...(input && input.channels % 2 === 0 ? [] : ['alpha', 'alphaCutoff']),
  ];
  return (
    <Dialog title="Convert an image" footer={footer}>
      <Field label="Image" help="The image to convert. The project is not changed.">
        <FileField
          label="Image"
          accept="image"
          value={input?.path}
          onChange={(path) => void takeInput(path).catch(reportError)}
        />
      </Field>
      <Field label="" help="What the file holds.">
        <output className="muted" aria-label="About the image">
          {input
            ? `${input.format}, ${input.width} × ${input.height}, ${CHANNEL_NAMES[input.channels]}, ${input.bits} bits`
            : 'Choose an image, or drop one on the button.'}
        </output>
      </Field>
      {input && (
        <SchemaForm
          schema={convertFormSchema}
          value={form}
          omit={hidden}
          onChange={(next) => useConversion.setState({ form: next })}
        />
      )}
    </Dialog>
  );
}

export const panel: Panel = {
  id: 'convert',
  label: 'Convert an image',
  dock: 'dialog',
  Component: ConvertDialog,
};

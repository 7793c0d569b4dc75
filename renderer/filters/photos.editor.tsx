import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_PHOTOS } from '@shared/normal-math/from-photos';
import { Button, IconButton } from '../controls/button';
import type { CustomEditorProps } from '../controls/custom-editor';
import { FileField } from '../controls/file-field';
import { NumberField } from '../controls/number-field';
import { FILE_FILTERS } from '../host/file-filters';
import { choose } from '../store/choose-files';
import { reportError } from '../store/notices';

type Photos = { file: string; azimuth: number }[];

export function Editor({ label, value: photos, onChange, siblings }: CustomEditorProps<Photos>): ReactNode {
  async function add(): Promise<void> {
    const added = await choose({ mode: 'open-files', title: label, filters: [FILE_FILTERS.image] });
    const files = [...photos.map(({ file }) => file), ...added].slice(0, MAX_PHOTOS - 1);
    // Default azimuths: evenly spaced around the circle, starting from the layer's own photo.
    const azimuthAt = (i: number): number =>
      Math.round((siblings.azimuth as number) + (360 * (i + 1)) / (files.length + 1)) % 360;
    if (added.length > 0) onChange(files.map((file, i) => photos[i] ?? { file, azimuth: azimuthAt(i) }));
  }

  return (
    <div className="column" role="group" aria-label={label}>
      {photos.map(({ file, azimuth }, index) => (
        <div key={index} className="row lit-photo">
          <FileField
            label={`Photo ${index + 2}`}
            accept="image"
            value={file}
            onChange={(next) => onChange(photos.with(index, { file: next, azimuth }))}
          />
          <NumberField
            label={`Light of photo ${index + 2}`}
            help="Where its light comes from: 0 is the right, and 90 the top."
            min={-360}
            max={360}
            slider={[0, 360]}
            unit="°"
            value={azimuth}
            onChange={(next) => onChange(photos.with(index, { file, azimuth: next }))}
          />
          <IconButton
            icon={X}
            label={`Remove photo ${index + 2}`}
            onClick={() => onChange(photos.toSpliced(index, 1))}
          />
        </div>
      ))}
      {photos.length < 2 && (
        <p className="warning">Add photos until there are three, with the layer's own.</p>
      )}
      <Button
        icon={Plus}
        help="Adds photos of the same view, lit from other sides."
        disabled={photos.length >= MAX_PHOTOS - 1}
        onClick={() => add().catch(reportError)}
      >
        Add photos…
      </Button>
    </div>
  );
}

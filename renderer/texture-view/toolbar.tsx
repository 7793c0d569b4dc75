import { Grid3x3, Maximize, Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Channel } from '@shared/channels/channels';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { channelsOf } from '@shared/layers/stack/listed-channels';
import { toDigits } from '@shared/math/rounding';
import { IconButton } from '../controls/button';
import { Select } from '../controls/choices';
import { useListedChannels } from '../store/channels';
import { useMaterialSummary, useSelection } from '../store/selection';
import { usePictures } from './pictures';
import { zoomedTo, type ImageLayout } from './placement';
import { useMaskedLayer, type ShownImage } from './shown-image';
import { setCamera } from './use-navigation';
import { COMPONENTS, fitView, toggleTiled, toggleWireframe, useTextureView } from './view-store';

const ZOOMS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32, 64];
const CHANNEL_PREFIX = 'channel:';

const percent = (zoom: number): string => `${zoom < 1 ? toDigits(100 * zoom, 3) : Math.round(100 * zoom)}%`;

function choose(value: string): void {
  if (value.startsWith(CHANNEL_PREFIX))
    useSelection.setState({ channel: value.slice(CHANNEL_PREFIX.length) as Channel });
  useTextureView.setState({ shown: value.startsWith(CHANNEL_PREFIX) ? 'channel' : value });
}

function ImageList({ id }: { id: string }): ReactNode {
  const channel = useSelection((selection) => selection.channel);
  const used = useMaterialSummary(channelsInUse);
  const labels = useListedChannels('standard', channel);
  const layer = useMaskedLayer();
  const pictures = Object.entries(usePictures());
  const option = (each: Channel): [string, string] => [CHANNEL_PREFIX + each, labels[each] ?? each];
  const groups: Record<string, [string, string][]> = {
    Channels: used.map(option),
    'Selected layer': layer ? [['mask', `Mask of ${layer.name}`]] : [],
  };
  for (const [key, { group, label }] of pictures) (groups[group] ??= []).push([key, label]);
  groups['Unused channels'] = channelsOf(labels)
    .filter((each) => !used.includes(each))
    .map(option);
  return (
    <select
      className="input image-list"
      aria-label="Image"
      title="The channel, mask or map to show."
      value={id === 'channel' ? CHANNEL_PREFIX + channel : id}
      onChange={({ target }) => choose(target.value)}
    >
      {Object.entries(groups).map(
        ([group, options]) =>
          options.length > 0 && (
            <optgroup key={group} label={group}>
              {options.map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </optgroup>
          ),
      )}
    </select>
  );
}

export function Toolbar({ shown, layout }: { shown: ShownImage; layout: ImageLayout }): ReactNode {
  const { components, tiled, wireframe } = useTextureView();
  const { Controls, hidesWireframe } = usePictures((pictures) => pictures[shown.id]) ?? {};
  const hasTiles = shown.parts[0].tile !== undefined;
  const zooms = [...new Set([...ZOOMS, layout.zoom])].sort((a, b) => a - b);
  return (
    <div className="toolbar texture-toolbar">
      <ImageList id={shown.id} />
      {shown.values !== 'gray' && (
        <Select
          label="Components"
          help="Shows the color over a checker by its alpha, the color alone, or one component as gray."
          options={COMPONENTS}
          value={components}
          onChange={(next) => useTextureView.setState({ components: next })}
        />
      )}
      {Controls && <Controls />}
      <span className="grow" />
      <div className="row">
        <IconButton
          icon={Waypoints}
          label="UV wireframe"
          pressed={wireframe && !hidesWireframe}
          disabled={hidesWireframe}
          onClick={toggleWireframe}
        />
        <IconButton
          icon={Grid3x3}
          label="Tiled"
          help="Tiled: repeats the texture, to show its seams"
          pressed={tiled && !hasTiles}
          disabled={hasTiles}
          onClick={toggleTiled}
        />
        <IconButton icon={Maximize} label="Fit" help="Fit the texture to the view (F)" onClick={fitView} />
        <Select
          label="Zoom"
          help="At 100%, a texel is one pixel of the screen."
          // Keys that are whole numbers would be listed first.
          options={Object.fromEntries(zooms.map((zoom) => [`${zoom}x`, percent(zoom)]))}
          value={`${layout.zoom}x`}
          onChange={(zoom) => setCamera(zoomedTo(layout, parseFloat(zoom)))}
        />
      </div>
    </div>
  );
}

import { Camera, Columns2, Focus, ListTree, Pause, Play, Stethoscope } from 'lucide-react';
import type { ReactNode } from 'react';
import { CHANNELS } from '@shared/channels/channels';
import { runCommand } from '../commands/registry';
import { Button, IconButton } from '../controls/button';
import { Select } from '../controls/choices';
import { Popover } from '../controls/popover';
import { useListedChannels } from '../store/channels';
import { useProject } from '../store/document';
import { isAnimated } from './frame';
import { useHiddenParts, useOutlinerToggle } from './hidden-parts';
import { ViewForm } from './view-form';
import { DIAGNOSTICS, useView, type ViewSettings } from './view-settings';

export function Toolbar(): ReactNode {
  const { shown, comparing, animates, wireframe, normals, tangents, affine, twist } = useView();
  const showsOutliner = useOutlinerToggle(({ isOpen }) => isOpen);
  const hidesParts = useHiddenParts(({ names }) => names.length > 0);
  const animated = useProject(isAnimated);
  const labels = useListedChannels(
    'standard',
    CHANNELS.find((channel) => channel === shown),
  );
  const channels = Object.entries(labels).map(([channel, label]) => [channel, `${label} channel`]);
  const diagnoses = wireframe || normals || tangents || affine || twist !== 0;
  return (
    <div className="toolbar viewport-toolbar">
      <Select<ViewSettings['shown']>
        label="Show in 3D"
        help="The lit result (M), or one term, diagnostic or channel (C) alone."
        options={{ ...DIAGNOSTICS, ...Object.fromEntries(channels) }}
        value={shown}
        onChange={(next) => useView.setState({ shown: next })}
      />
      <Button
        icon={Columns2}
        aria-label="Compare normals"
        help="Compare the normal map in tangent space and in object space (N)."
        pressed={comparing}
        onClick={() => runCommand('view.comparing')}
      >
        <span>Compare normals</span>
      </Button>
      <span className="grow" />
      {animated && (
        <IconButton
          icon={animates ? Pause : Play}
          label={animates ? 'Pause the animation' : 'Play the animation'}
          onClick={() => useView.setState({ animates: !animates })}
        />
      )}
      <Button
        icon={ListTree}
        aria-label="Outliner"
        help="List the materials and objects, to hide or isolate them (O)."
        pressed={showsOutliner}
        onClick={() => runCommand('view.outliner')}
      >
        {hidesParts && <small>Parts hidden</small>}
      </Button>
      <Popover
        label="Diagnostics"
        width={280}
        trigger={<IconButton icon={Stethoscope} label="Diagnostics" pressed={diagnoses} />}
      >
        <ViewForm only={['wireframe', 'normals', 'tangents', 'affine', 'twist']} />
      </Popover>
      <IconButton
        icon={Focus}
        label="Frame the mesh"
        help="Frame the mesh (F)"
        onClick={() => runCommand('view.frame')}
      />
      <IconButton icon={Camera} label="Save screenshot" onClick={() => runCommand('file.screenshot')} />
    </div>
  );
}

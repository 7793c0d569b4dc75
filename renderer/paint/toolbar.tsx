import { Sticker, Type } from 'lucide-react';
import type { ReactNode } from 'react';
import { PAINTED_MAPS } from '@shared/bake/settings/painted-map-names';
import type { StrokeDestination } from '@shared/project/place-stroke';
import { runCommand } from '../commands/registry';
import { IconButton } from '../controls/button';
import { selectedLayer } from '../store/selection';
import { setTool, usePaint, usePlace } from './paint-store';
import { TOOL_NAMES, TOOLS } from './tools';
import './paint.css';

export function placeLabel(place: StrokeDestination): string {
  if (place.kind === 'bake') return `${PAINTED_MAPS[place.map].label} for the baker`;
  const name = selectedLayer()?.name;
  return { layer: `${name}`, mask: `Mask of ${name}`, 'new-layer': 'A new paint layer' }[place.kind];
}

export function ToolButtons(): ReactNode {
  const tool = usePaint((paint) => paint.tool);
  return (
    <>
      {TOOL_NAMES.map((name) => {
        const { label, help, key, icon } = TOOLS[name];
        return (
          <IconButton
            key={name}
            {...{ label, icon }}
            help={`${label} (${key}). ${help}`}
            pressed={name === tool}
            onClick={() => setTool(name)}
          />
        );
      })}
      <hr />
      <IconButton
        icon={Sticker}
        label="Add an image decal"
        help="Add an image decal. Or drop an image on the mesh."
        onClick={() => runCommand('paint.image-decal')}
      />
      <IconButton
        icon={Type}
        label="Add a text decal"
        help="Add a text decal (T)."
        onClick={() => runCommand('paint.text-decal')}
      />
    </>
  );
}

function PlaceNote(): ReactNode {
  return <span className="paint-place clip">Painting on: {placeLabel(usePlace())}</span>;
}

/** The floating toolbar of a view. */
export function Toolbar(): ReactNode {
  const isPainting = usePaint(({ tool }) => tool !== 'none');
  return (
    <>
      <div className="paint-toolbar" role="toolbar" aria-label="Paint tools" aria-orientation="vertical">
        <ToolButtons />
      </div>
      {isPainting && <PlaceNote />}
    </>
  );
}

import type { ReactNode } from 'react';
import { PAINTED_MAPS, type PaintedMap } from '@shared/bake/settings/painted-map-names';
import { Button } from '../controls/button';
import { Field } from '../controls/field';
import { usePreview } from '../store/preview';
import { paintMap, setTool } from './paint-store';

/** For the bake panel, which stays open so that its marks show while the artist paints. */
export function MapButtons(): ReactNode {
  const painted = usePreview(({ paintedMap }) => paintedMap);
  return (
    <Field label="Paint" help="Changes the rays from place to place, with the brush.">
      <div className="segmented" role="group" aria-label="Paint">
        {Object.entries(PAINTED_MAPS).map(([map, { label, help }]) => (
          <Button
            key={map}
            help={help}
            pressed={map === painted}
            onClick={() => (map === painted ? setTool('none') : paintMap(map as PaintedMap))}
          >
            {label}
          </Button>
        ))}
      </div>
    </Field>
  );
}

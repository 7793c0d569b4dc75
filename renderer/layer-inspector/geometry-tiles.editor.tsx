import type { ReactNode } from 'react';
import { Button } from '../controls/button';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Field } from '../controls/field';
import { useTiles } from '../mesh/tiles';
import './geometry-parts.css';

/** Shown only in a UDIM material, or where tiles are still selected. */
export function Editor({
  label,
  help,
  value = [],
  onChange,
}: CustomEditorProps<number[] | undefined>): ReactNode {
  const tiles = [...new Set([...useTiles(), ...value])].sort((a, b) => a - b);
  function toggle(tile: number): void {
    const chosen = tiles.filter((each) => value.includes(each) !== (each === tile));
    onChange(chosen.length > 0 ? chosen : undefined);
  }
  if (tiles.length === 0) return null;
  return (
    <Field {...{ label, help }}>
      <div className="geometry-tiles" role="group" aria-label="Tiles of the mask">
        {tiles.map((tile) => (
          <Button
            key={tile}
            help={`Selects all of tile ${tile}.`}
            pressed={value.includes(tile)}
            onClick={() => toggle(tile)}
          >
            {tile}
          </Button>
        ))}
      </div>
    </Field>
  );
}

import { Box, Puzzle, TriangleAlert, X } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { toggleObject, togglePiece } from '@shared/layers/edits/geometry-edits';
import type { GeometryPart } from '@shared/layers/stack/geometry-source';
import { findPiece, type MeshPieces } from '@shared/mesh/pieces';
import { Button, IconButton } from '../controls/button';
import { Checkbox } from '../controls/choices';
import { counted } from '@shared/problems/counted';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Field } from '../controls/field';
import { useOutlinerEntries } from '../outliner/entries';
import { notify } from '../store/notices';
import { usePreview } from '../store/preview';
import { selectedMaterial, useMaterialSummary } from '../store/selection';
import { useHiddenParts } from '../viewport/hidden-parts';
import { highlight, markSelection, type MeshRegion } from '../viewport/highlight';
import { usePieces } from '../viewport/mesh-pieces';
import type { SurfaceHit } from '../viewport/picking';
import { useSurfacePicker } from '../viewport/use-surface-picker';
import './geometry-parts.css';

type PickMode = 'object' | 'piece';

const MODES = {
  object: { label: 'Objects', icon: Box, noun: 'an object' },
  piece: { label: 'Pieces', icon: Puzzle, noun: 'a connected piece' },
};

const MAX_ROWS = 100;

interface ListProps {
  value: GeometryPart[];
  onChange(parts: GeometryPart[]): void;
}

/** The material's objects, and any others that are selected. */
function useObjectNames(value: readonly GeometryPart[]): { listed: string[]; inMesh: Set<string> } {
  const { objects: entries } = useOutlinerEntries();
  const id = useMaterialSummary((material) => material.id);
  const own = entries.filter(({ materialIds }) => materialIds.includes(id)).map(({ parts }) => parts[0][0]);
  return {
    listed: [...new Set([...own.slice(0, MAX_ROWS), ...value.map(({ object }) => object)])],
    inMesh: new Set(entries.map(({ parts }) => parts[0][0])),
  };
}

function ObjectList({ value, onChange }: ListProps): ReactNode {
  const { listed, inMesh } = useObjectNames(value);
  const found = usePieces(value.some(({ piece }) => piece));
  const lostPieces = useMemo(
    () =>
      value.filter(
        ({ object, piece }) => piece && found && findPiece(found.pieces, { object, ...piece }) < 0,
      ),
    [value, found],
  );
  const missing = [
    ...lostPieces,
    ...value.filter(({ object, piece }) => !piece && inMesh.size > 0 && !inMesh.has(object)),
  ];
  useEffect(() => () => highlight(undefined), []);
  return (
    <>
      <ul
        className="geometry-parts scroll"
        aria-label="Objects of the mask"
        onPointerLeave={() => highlight(undefined)}
      >
        {listed.map((name) => {
          const own = value.filter(({ object }) => object === name);
          const pieceCount = own.filter(({ piece }) => piece).length;
          const label = name || 'Unnamed';
          return (
            <li key={name} className="row" onPointerEnter={() => highlight({ kind: 'object', name })}>
              <Checkbox
                label={label}
                help={`Selects all of ${label}.`}
                value={own.length > pieceCount}
                onChange={() => onChange(toggleObject(value, name))}
              >
                <span className="clip">{label}</span>
              </Checkbox>
              {pieceCount > 0 && (
                <>
                  <span className="muted">{counted(pieceCount, 'piece')}</span>
                  <IconButton
                    icon={X}
                    label={`Deselect the pieces of ${label}`}
                    onClick={() => onChange(value.filter((part) => !own.includes(part)))}
                  />
                </>
              )}
            </li>
          );
        })}
      </ul>
      {missing.length > 0 && (
        <div className="row warning" role="alert">
          <TriangleAlert />
          <span className="grow">The mesh no longer has {counted(missing.length, 'selected part')}.</span>
          <Button
            help="Removes them from the mask."
            onClick={() => onChange(value.filter((part) => !missing.includes(part)))}
          >
            Remove
          </Button>
        </div>
      )}
    </>
  );
}

/** Marks the parts in the 3D view, since a layer may look just like what is under it. */
function useSelectionMarks(parts: readonly GeometryPart[] | undefined, found: MeshPieces | undefined): void {
  const mesh = usePreview((preview) => preview.mesh);
  const hidden = useHiddenParts(({ names }) => names);
  useEffect(() => {
    if (!parts) return;
    const regionOf = ({ object, piece }: GeometryPart): MeshRegion =>
      piece
        ? { kind: 'piece', index: findPiece(found?.pieces ?? [], { object, ...piece }) }
        : { kind: 'object', name: object };
    markSelection(parts.map(regionOf));
    return () => markSelection([]);
  }, [parts, found, mesh, hidden]);
}

/** An empty mask starts out picking: objects if the material has several, and otherwise pieces. */
export function Editor({ help, value, onChange }: CustomEditorProps<GeometryPart[]>): ReactNode {
  const { listed } = useObjectNames(value);
  const [mode, setMode] = useState<PickMode | undefined>(
    value.length > 0 ? undefined : listed.length > 1 ? 'object' : 'piece',
  );
  const found = usePieces(mode === 'piece');
  useSelectionMarks(mode && value, found);

  function regionAt({ object, triangle }: SurfaceHit): MeshRegion | undefined {
    if (mode === 'object') return { kind: 'object', name: object };
    return found && { kind: 'piece', index: found.pieceOfTriangle[triangle] };
  }

  useSurfacePicker({
    hint: mode && `Click ${MODES[mode].noun} to add it to the mask or take it out. Esc ends picking.`,
    regionAt,
    onPick({ object, triangle, material }) {
      if (mode === 'object') onChange(toggleObject(value, object));
      else if (found) onChange(togglePiece(value, found.pieces, found.pieceOfTriangle[triangle]));
      // The tint would hide the result.
      highlight(undefined);
      if (material.id !== selectedMaterial().id)
        notify(
          'info',
          `That part has the material ${material.name}. The layer shows there only if it is linked into that material.`,
        );
    },
    onStop: () => setMode(undefined),
  });

  return (
    <>
      <Field label="Pick" help={help}>
        <div className="segmented" role="group" aria-label="Pick in the 3D view">
          {(['object', 'piece'] as const).map((each) => (
            <Button
              key={each}
              icon={MODES[each].icon}
              help={`Click ${MODES[each].noun} in the 3D view.`}
              pressed={mode === each}
              onClick={() => setMode(mode === each ? undefined : each)}
            >
              {MODES[each].label}
            </Button>
          ))}
        </div>
      </Field>
      <ObjectList {...{ value, onChange }} />
    </>
  );
}

import { Check } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { hexFromColor, type Color } from '@shared/math/color';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Field } from '../controls/field';
import { operationsOf } from '../engine/engine';
import type * as layers from '../engine/operations/layers';
import { currentProject, useProject } from '../store/document';
import { reportError } from '../store/notices';
import { useSelectedMaterial } from '../store/selection';

const engine = operationsOf<typeof layers>('layers');

/** A swatch for each color of the ID map, and for each chosen color that the map no longer has. */
export function Editor({ label, help, value, onChange }: CustomEditorProps<Color[]>): ReactNode {
  const materialId = useSelectedMaterial().id;
  const [mesh, bake] = [useProject((project) => project.mesh), useProject((project) => project.bake)];
  const [found, setFound] = useState<Color[]>();
  useEffect(() => {
    const controller = new AbortController();
    engine
      .idColors(
        { project: currentProject(), materialId },
        { signal: controller.signal, label: 'Reading the ID map' },
      )
      .then(setFound, reportError);
    return () => controller.abort();
  }, [materialId, mesh, bake]);

  const chosen = value.map(hexFromColor);
  const swatches = new Map([...(found ?? []), ...value].map((color) => [hexFromColor(color), color]));
  return (
    <>
      <Field label={label} help={help}>
        <div className="id-swatches">
          {[...swatches].map(([hex, color]) => (
            <button
              key={hex}
              type="button"
              title={`Selects what is ${hex} in the ID map.`}
              aria-label={`ID ${hex}`}
              aria-pressed={chosen.includes(hex)}
              style={{ background: hex }}
              onClick={() =>
                onChange(
                  chosen.includes(hex) ? value.filter((_, at) => chosen[at] !== hex) : [...value, color],
                )
              }
            >
              {chosen.includes(hex) && <Check />}
            </button>
          ))}
        </div>
      </Field>
      {found && value.length === 0 && (
        <p className="muted">Click the colors of the parts that the layer is to cover.</p>
      )}
    </>
  );
}

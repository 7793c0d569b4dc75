import { vec3 } from 'gl-matrix';
import { Pipette } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { hexFromColor, type Color } from '@shared/math/color';
import { Button } from '../controls/button';
import { Checkbox } from '../controls/choices';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Field } from '../controls/field';
import { operationsOf } from '../engine/engine';
import type * as layers from '../engine/operations/layers';
import { currentProject, useProject } from '../store/document';
import { notify, reportError } from '../store/notices';
import { useSelectedMaterial } from '../store/selection';
import type { SurfaceHit } from '../viewport/picking';
import { useSurfacePicker } from '../viewport/use-surface-picker';
import './geometry-parts.css';

const engine = operationsOf<typeof layers>('layers');

const HINT = 'Click the mesh to add the ID color there, or to take it out. Esc ends picking.';

function useSwatches(materialId: string): layers.IdSwatch[] | undefined {
  const [mesh, bake] = [useProject((project) => project.mesh), useProject((project) => project.bake)];
  const [found, setFound] = useState<layers.IdSwatch[]>();
  useEffect(() => {
    const controller = new AbortController();
    const options = { signal: controller.signal, label: 'Reading the ID map' };
    engine.idSwatches({ project: currentProject(), materialId }, options).then(setFound, reportError);
    return () => controller.abort();
  }, [materialId, mesh, bake]);
  return found;
}

/** A row for each color of the ID map, and for each chosen color that the map no longer has. */
export function Editor({ label, help, value, onChange }: CustomEditorProps<Color[]>): ReactNode {
  const materialId = useSelectedMaterial().id;
  const found = useSwatches(materialId);
  const [isPicking, setPicking] = useState(false);
  const chosen = value.map(hexFromColor);
  const all: layers.IdSwatch[] = [...(found ?? []), ...value.map((color) => ({ color }))];
  const swatches = all.filter(
    ({ color }, index) => all.findIndex((each) => hexFromColor(each.color) === hexFromColor(color)) === index,
  );

  function toggle(color: Color): void {
    const hex = hexFromColor(color);
    onChange(chosen.includes(hex) ? value.filter((_, index) => chosen[index] !== hex) : [...value, color]);
  }

  async function pick({ material, uv }: SurfaceHit): Promise<void> {
    if (material.id !== materialId)
      return notify('info', `That part has the material ${material.name}, with an ID map of its own.`);
    const color = await engine.idColorAt({ project: currentProject(), materialId, uv });
    // A texel on a border holds a mixture, so the nearest flat color is meant.
    const [nearest] = (found ?? []).toSorted(
      (a, b) => vec3.distance(a.color, color) - vec3.distance(b.color, color),
    );
    if (nearest) toggle(nearest.color);
  }

  useSurfacePicker({
    hint: isPicking ? HINT : undefined,
    onPick: (hit) => void pick(hit).catch(reportError),
    onStop: () => setPicking(false),
  });

  return (
    <>
      <Field label={label} help={help}>
        <Button
          icon={Pipette}
          help="Click parts in the 3D view."
          pressed={isPicking}
          onClick={() => setPicking(!isPicking)}
        >
          Pick on the mesh
        </Button>
      </Field>
      <ul className="geometry-parts scroll" aria-label="ID colors">
        {swatches.map(({ color, name }) => {
          const hex = hexFromColor(color);
          return (
            <li key={hex} className="row">
              <Checkbox
                label={`ID ${name || hex}`}
                help={`Selects what is ${hex} in the ID map.`}
                value={chosen.includes(hex)}
                onChange={() => toggle(color)}
              >
                <span className="id-swatch" style={{ background: hex }} />
                <span className="clip">{name || hex}</span>
              </Checkbox>
            </li>
          );
        })}
      </ul>
      {found?.length === 1 && (
        <p className="muted">
          The ID map has one color on this material. Bake it from a high-poly with parts, or use a Geometry
          mask.
        </p>
      )}
    </>
  );
}

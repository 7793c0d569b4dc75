import type { ReactNode } from 'react';
import type { Material } from '@shared/layers/stack/material';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { edit } from '../store/document';

const SQUARE_SIZES = [256, 512, 1024, 2048, 4096, 8192];

function resize(materials: readonly Material[], side: number): void {
  edit('Change size', (project) => {
    for (const material of project.materials) {
      if (materials.some(({ id }) => id === material.id))
        Object.assign(material, { width: side, height: side });
    }
  });
}

/** Sets one square size for all of the materials. */
export function SizeSelect({
  label,
  materials,
}: {
  label: string;
  materials: readonly Material[];
}): ReactNode {
  const sizes = [...new Set(materials.map(({ width, height }) => `${width} × ${height}`))];
  const options = Object.fromEntries(SQUARE_SIZES.map((side) => [side, `${side} × ${side}`]));
  const listed = sizes.length === 1 ? SQUARE_SIZES.find((side) => options[side] === sizes[0]) : undefined;
  return (
    <Select
      label={label}
      help={label}
      options={listed ? options : { ...options, custom: sizes.length === 1 ? 'Custom' : 'Mixed' }}
      value={String(listed ?? 'custom')}
      disabled={materials.length === 0}
      onChange={(side) => resize(materials, Number(side))}
    />
  );
}

export function SizePresets({ material }: { material: Material }): ReactNode {
  return (
    <Field label="Size" help="Sets both sides of the textures.">
      <SizeSelect label="Size" materials={[material]} />
    </Field>
  );
}

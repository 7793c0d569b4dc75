import type { ReactNode } from 'react';
import type { Material } from '@shared/layers/stack/material';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { editMaterial } from '../store/selection';

const SQUARE_SIZES = [256, 512, 1024, 2048, 4096, 8192];

function resize(side: number): void {
  editMaterial('Change size', (material) => Object.assign(material, { width: side, height: side }));
}

export function SizePresets({ material: { width, height } }: { material: Material }): ReactNode {
  const isListed = width === height && SQUARE_SIZES.includes(width);
  const options = Object.fromEntries(SQUARE_SIZES.map((side) => [side, `${side} × ${side}`]));
  return (
    <Field label="Size" help="Sets both sides of the textures.">
      <Select
        label="Size"
        options={isListed ? options : { ...options, custom: 'Custom' }}
        value={isListed ? String(width) : 'custom'}
        onChange={(side) => resize(Number(side))}
      />
    </Field>
  );
}

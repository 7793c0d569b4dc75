import type { ReactNode } from 'react';
import type { Size } from '@shared/image/image';
import type { Material } from '@shared/layers/stack/material';
import { sizeOfTile } from '@shared/layers/stack/tile-material';
import { UV_TILES } from '@shared/mesh/guess-uv-layout';
import { Segmented, Select } from '../controls/choices';
import { counted } from '@shared/problems/counted';
import { Field } from '../controls/field';
import { Section } from '../controls/section';
import { switchUvTiles, useTiles } from '../mesh/tiles';
import { useProject } from '../store/document';
import { reportError } from '../store/notices';
import { editMaterial } from '../store/selection';

const SIDES = [128, 256, 512, 1024, 2048, 4096, 8192];

const labelOf = ({ width, height }: Size): string => `${width} × ${height}`;

function resize(tile: number, size: Size | undefined): void {
  editMaterial('Change tile size', (material) => {
    const others = (material.tileSizes ?? []).filter((each) => each.tile !== tile);
    material.tileSizes = [...others, ...(size ? [{ tile, ...size }] : [])].sort((a, b) => a.tile - b.tile);
    if (material.tileSizes.length === 0) delete material.tileSizes;
  });
}

function TileSize({ material, tile }: { material: Material; tile: number }): ReactNode {
  const own = material.tileSizes?.some((each) => each.tile === tile) ? [sizeOfTile(material, tile)] : [];
  const sizes = [...SIDES.map((side) => ({ width: side, height: side })), ...own];
  const labels = sizes.map(labelOf);
  return (
    <Field label={String(tile)} help="The size of this tile's textures.">
      <Select<string>
        label={`Size of tile ${tile}`}
        options={{
          material: 'As the material',
          ...Object.fromEntries(labels.map((label) => [label, label])),
        }}
        value={own.map(labelOf).at(0) ?? 'material'}
        onChange={(label) => resize(tile, sizes[labels.indexOf(label)])}
      />
    </Field>
  );
}

/** A built-in mesh has one tile, and so no choice. */
export function UvTilesField({ material }: { material: Material }): ReactNode {
  const isOwnMesh = useProject(({ mesh }) => mesh.kind === 'file');
  if (!isOwnMesh && !material.udim) return null;
  return (
    <Field
      label="UV tiles"
      help="Wrap repeats one texture past 0 to 1. UDIM gives each tile textures of its own."
    >
      <Segmented
        label="UV tiles"
        options={UV_TILES}
        value={material.udim ? 'udim' : 'wrap'}
        onChange={(mode) => void switchUvTiles(mode === 'udim').catch(reportError)}
      />
    </Field>
  );
}

export function TileSizes({ material }: { material: Material }): ReactNode {
  const tiles = useTiles();
  if (tiles.length === 0) return null;
  return (
    <Section title={counted(tiles.length, 'tile')} help="Each UDIM tile may have its own size." closed>
      {tiles.map((tile) => (
        <TileSize key={tile} {...{ material, tile }} />
      ))}
    </Section>
  );
}

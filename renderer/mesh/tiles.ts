// The UDIM tiles of the selected material.
import { useEffect, useState } from 'react';
import { tileSetOf, type ImageFiles } from '@shared/layers/stack/image-source';
import { imagesIn, withTileSets } from '@shared/project/tile-sets';
import { operationsOf } from '../engine/engine';
import type * as tiling from '../engine/operations/tiles';
import { currentProject, edit } from '../store/document';
import { usePreview } from '../store/preview';
import { selectedMaterial, useMaterialSummary } from '../store/selection';

const engine = operationsOf<typeof tiling>('tiles');

/** Empty for a material that wraps. */
export function useTiles(): number[] {
  const materialId = useMaterialSummary(({ id, udim }) => (udim ? id : undefined));
  const slot = useMaterialSummary((material) => material.slot);
  const mesh = usePreview((preview) => preview.mesh);
  const [found, setFound] = useState<{ materialId: string; tiles: number[] }>();
  useEffect(() => {
    if (!materialId) return;
    const loading = new AbortController();
    // The Problems panel tells of too many tiles.
    engine.tiles({ project: currentProject(), materialId }, { signal: loading.signal }).then(
      (tiles) => setFound({ materialId, tiles }),
      () => undefined,
    );
    return () => loading.abort();
  }, [materialId, slot, mesh]);
  return found && found.materialId === materialId ? found.tiles : [];
}

/** What an image source holds for a chosen file. In a UDIM material, one tile brings the others. */
export async function imageFilesFor(file: string): Promise<ImageFiles> {
  const { id: materialId, udim } = selectedMaterial();
  if (!udim) return { file, tiles: undefined };
  return (await engine.imageSets({ project: currentProject(), materialId, files: [file] }))[0];
}

/** Switches the selected material, as one undo step. Its images that are named as tiles then bring the others. */
export async function switchUvTiles(udim: boolean): Promise<void> {
  const { id: materialId, layers } = selectedMaterial();
  const files = imagesIn(layers).map(({ file }) => file);
  const sets = udim ? await engine.imageSets({ project: currentProject(), materialId, files }) : [];
  const current = currentProject().materials.find(({ id }) => id === materialId)?.layers ?? [];
  const tiled = withTileSets(
    current,
    (image) => tileSetOf(image) ?? sets.find(({ file }) => file === image.file)?.tiles,
  );
  edit('Change UV tiles', ({ materials }) => {
    const material = materials.find(({ id }) => id === materialId);
    if (!material) return;
    material.layers = tiled;
    if (udim) material.udim = true;
    else delete material.udim;
  });
}

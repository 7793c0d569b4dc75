// UDIM tiles in a bake without a project.
import type { BakeMaterial, MaterialSource } from '../bake/scene/materials';
import { FIRST_TILE } from '../files/tile-names';
import type { Context } from '../jobs/context';
import { guessUvLayout, type UvTiles } from '../mesh/guess-uv-layout';
import type { Mesh } from '../mesh/mesh';
import { surveyTiles } from '../mesh/udim-tiles';
import { strayFaceProblems } from '../project/tile-problems';

/** The tiles of a slot, or undefined if it wraps. Without the artist's choice, it says what it assumed. */
export function tilesOfSlot(
  context: Context,
  mesh: Mesh,
  { slot, name }: { slot: number; name: string },
  uvTiles: UvTiles | undefined,
): number[] | undefined {
  const layout = uvTiles ?? guessUvLayout(mesh, [slot]);
  const note = { severity: 'note', material: name } as const;
  if (layout === 'copies') {
    const message = `The UVs of "${name}" on other tiles match those on the first, so they are taken as copies and not baked; give --uv-tiles udim to bake each tile.`;
    context.warn({ ...note, code: 'wrapping-assumed', message });
  }
  if (layout !== 'udim') return undefined;
  const survey = surveyTiles(mesh, [slot]);
  const message = `The UVs of "${name}" are taken as UDIM tiles; give --uv-tiles wrap to bake them into one texture.`;
  if (!uvTiles) context.warn({ ...note, code: 'udim-assumed', message });
  strayFaceProblems(name, survey).forEach(context.warn);
  return survey.tiles.length > 0 ? survey.tiles : [FIRST_TILE];
}

/** The materials of a mesh's file, for that mesh once it is split by tile. */
export function onSplitMesh(source: MaterialSource, whole: Mesh, split: Mesh): MaterialSource {
  return {
    ...source,
    async load(...request) {
      const materials = await source.load(...request);
      return split.slots.map((name, slot): BakeMaterial => {
        const udim = split.parts.find((part) => part.slot === slot)?.udim;
        const material = materials[whole.slots.indexOf(udim?.slot ?? name)];
        const own = udim && material.tiles?.[udim.tile];
        if (!own) return material;
        // The tile's UVs are in the unit square already.
        const channels = Object.entries(own.channels).map(([key, texture]) => [
          key,
          { ...texture, transform: undefined },
        ]);
        return { ...own, channels: Object.fromEntries(channels) };
      });
    },
  };
}
